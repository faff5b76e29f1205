## The Export dialog

export = 내보내기
export-picture = 내보낼 { $step }단계 그림
export-step = { $step }단계
export-animation = 애니메이션
export-run = 실행 전체
export-length = { NUMBER($frames) }프레임, { $seconds }초
export-player = 플레이어
export-html = 실행 전체를 네트워크 없이 열리는 파일 하나에 담습니다. 프로그램과 출력, 레코드 일부가 들어갑니다.
export-too-long = { NUMBER($frames) }프레임이 필요하지만 GIF는 { NUMBER($most) }프레임까지 만들 수 있습니다. 연산 하나나 단계 하나를 고르거나, 진행 단위를 더 크게 바꾸세요.
export-too-large = 그림이 너무 커서 PNG로 만들 수 없습니다. 크기 제한이 없는 SVG로 내보내세요.
export-working = 그리는 중…
export-cancel = 취소
export-cancelled = 취소했습니다. 아무것도 저장하지 않았습니다.
export-saved = { $name } 파일을 다운로드했습니다({ NUMBER($kilobytes) } kB).
export-not-loaded = 파일을 그리는 데 필요한 부분을 불러오지 못했습니다. 인터넷 연결을 확인하고 다시 시도하세요.
export-failed = 브라우저가 이 그림을 그리지 못했습니다({ $reason }). SVG로 내보내세요.

## On an exported picture

export-job = 잡 { $job }
export-preview-mark = 미리 보기: 실제로는 아무것도 실행되지 않았습니다 · { $place }

## In the player of an HTML file

recording-sample = 이 파일에는 { NUMBER($all) }개 중 { NUMBER($kept) }개만 기록되어 있습니다. 나머지는 기록되지 않아 여기서는 보거나 따라갈 수 없습니다.
recording-gaps = 이 파일에 기록되지 않은 레코드가 있어 이 길에 빠진 부분이 있을 수 있습니다.
recording-still = 정지된 그림입니다. 실행을 한 단계씩 보려면 JavaScript와 WebAssembly를 허용하는 최신 브라우저에서 이 파일을 여세요.
recording-damaged = 이 파일에 담긴 실행이 손상되었거나 중간에 잘렸습니다. 파일을 다시 다운로드하거나 내보내세요.
