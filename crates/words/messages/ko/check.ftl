## What an exercise asks for

check-task = 과제:
check-conditions = 조건
check-preparing = 기대 출력을 구하는 중…
check-expected-output = 기대 출력
check-more-lines = { NUMBER($count) }줄이 더 있습니다.
check-demand-output =
    { $any_order ->
        [yes] 기대 출력의 줄을 모두 출력하세요. 순서는 상관없습니다.
       *[no] 기대 출력과 똑같이 출력하세요.
    }
check-demand-sets = 다른 데이터 { NUMBER($sets) }벌에서도 답이 맞아야 합니다.
check-demand-spark = 계산은 Spark에 맡기세요.
check-demand-shuffled =
    { $count ->
        [0] 레코드를 셔플하지 마세요.
       *[other] 레코드는 { NUMBER($count) }개까지만 셔플하세요.
    }
check-demand-shuffles =
    { $count ->
        [0] 셔플을 쓰지 마세요.
       *[other] 셔플은 { NUMBER($count) }번까지만 쓰세요.
    }
check-demand-collected =
    { $count ->
        [0] 드라이버로 레코드를 가져오지 마세요.
       *[other] 드라이버로는 한 번에 레코드 { NUMBER($count) }개까지만 가져오세요.
    }
check-demand-jobs = 잡은 { NUMBER($count) }개까지만 실행하세요.
check-demand-partition = 한 파티션으로는 레코드 { NUMBER($count) }개까지만 셔플하세요.
check-demand-broadcast =
    { $count ->
        [0] 조인에서 테이블을 브로드캐스트하지 마세요.
       *[other] { NUMBER($count) }행이 넘는 테이블은 브로드캐스트하지 마세요.
    }
check-demand-once = 같은 것을 두 번 계산하지 마세요.
check-flaw = 이 연습 문제는 채점할 수 없습니다. 파일의 { $line }행: { $why }

## Checking

check = 채점
check-help = 답을 채점합니다 (Ctrl+Enter)
check-stop = 채점 중지
check-running = 채점 중…
check-running-long = 아직 채점 중입니다. 실행은 { $most }초가 지나면 끝납니다.
check-passed = 정답입니다.
check-passed-remark = 정답이지만 개선할 점이 있습니다.
check-failed = 조건 { NUMBER($all) }개 중 { NUMBER($held) }개 충족
check-stale = 채점한 뒤에 바뀌었습니다.
check-held = 충족
check-broken = 미충족
check-remark = 개선할 점
check-unchecked = 확인 전
check-remark-waste = 셔플을 훨씬 줄일 수 있습니다.
check-differs = 출력의 { $line }번째 줄이 다릅니다.
check-differs-in-order = 내용은 맞지만 { $line }번째 줄의 순서가 다릅니다.
check-lacks-line = 출력에 빠진 줄이 있습니다.
check-expected = 기대
check-got = 실제
check-no-line = 해당 줄 없음
check-show-why = 이유 보기
check-on-set = 그림과 출력은 “{ $set }” 데이터로 실행한 결과입니다.
check-on-own-set = 그림과 출력은 연습 문제의 원래 파일과 설정으로 실행한 결과입니다.
check-back = 내 데이터로 돌아가기

## Progress and the solution

check-solved = 해결함
check-chapter = { $title } ({ NUMBER($all) }개 중 { NUMBER($solved) }개 해결)
check-resume = 내 답으로 돌아가기
check-unsaved = 이 브라우저에 진도를 저장할 수 없어서 이 탭을 닫으면 사라집니다.
check-solution = 모범 답안
check-solution-warning = 아직 이 문제를 풀지 않았습니다. 모범 답안을 봐도 작성한 답은 그대로 남습니다.
check-solution-show = 모범 답안 보기

## Sharing an exercise

check-share-preparing = 모범 답안 없이 링크를 만들기 위해 모범 답안을 실행하는 중…
check-share-handout = 링크에는 연습 문제와 기대 결과가 들어가고, 모범 답안과 비공개 데이터는 들어가지 않습니다.
check-share-failed = 모범 답안을 실행할 수 없어서 링크에는 연습 문제 없이 프로그램만 들어갑니다.
check-share-answer = 링크에는 편집기에 있는 답이 들어갑니다. 답 없이 문제만 전달하려면 먼저 “레슨을 처음 상태로 되돌리기”를 누르세요.
