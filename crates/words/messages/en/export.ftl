## The Export dialog

export = Export
export-picture = The picture of step { $step }, as it is exported
export-step = Step { $step }
export-animation = Animation
export-run = The whole run
export-length = { $frames ->
        [one] 1 frame
       *[other] { NUMBER($frames) } frames
    }, { $seconds } seconds
export-player = Player
export-html = The whole run in one file, which opens without a network. It holds the program, its output and a sample of the records.
export-too-long = This needs { NUMBER($frames) } frames, and a GIF can have { NUMBER($most) }. Choose one operation or one step, or a larger grain.
export-too-large = This picture is too large for a PNG. Export it as SVG, which has no limit.
export-working = Drawing…
export-cancel = Cancel
export-cancelled = Cancelled. Nothing was saved.
export-saved = Downloaded { $name } ({ NUMBER($kilobytes) } kB).
export-not-loaded = The part of the page that draws files could not be fetched. Check the connection, and try again.
export-failed = The browser could not draw this picture ({ $reason }). Export it as SVG instead.

## On an exported picture

export-job = job { $job }
export-preview-mark = Preview: nothing has really run · { $place }

## In the player of an HTML file

recording-sample = Recorded in this file: { NUMBER($kept) } of { NUMBER($all) }. The others were not recorded, so they cannot be listed or followed here.
recording-gaps = Some of this run's records were not recorded in this file, so this way may have gaps.
recording-still = This is a still picture. To step through the run, open this file in a current browser that allows JavaScript and WebAssembly.
recording-damaged = The run in this file is damaged or cut short. Download or export the file again.
