## What an exercise asks for

check-task = Task:
check-conditions = Conditions
check-preparing = Working out the expected output…
check-expected-output = Expected output
check-more-lines =
    And { NUMBER($count) } more { $count ->
        [1] line.
       *[other] lines.
    }
check-demand-output =
    { $any_order ->
        [yes] Print the expected lines, in any order.
       *[no] Print the expected output.
    }
check-demand-sets =
    { $sets ->
        [1] Be right on another set of data too.
       *[other] Be right on { NUMBER($sets) } other sets of data too.
    }
check-demand-spark = Let Spark do the work.
check-demand-shuffled =
    { $count ->
        [0] Shuffle no records.
        [1] Shuffle at most 1 record.
       *[other] Shuffle at most { NUMBER($count) } records.
    }
check-demand-shuffles =
    { $count ->
        [0] Use no shuffle.
        [1] Use at most 1 shuffle.
       *[other] Use at most { NUMBER($count) } shuffles.
    }
check-demand-collected =
    { $count ->
        [0] Bring no records to the driver.
        [1] Bring at most 1 record to the driver at once.
       *[other] Bring at most { NUMBER($count) } records to the driver at once.
    }
check-demand-jobs =
    { $count ->
        [1] Run at most 1 job.
       *[other] Run at most { NUMBER($count) } jobs.
    }
check-demand-partition =
    Shuffle at most { NUMBER($count) } { $count ->
        [1] record
       *[other] records
    } into any one partition.
check-demand-broadcast =
    { $count ->
        [0] Broadcast no table in a join.
        [1] Broadcast no table of more than 1 row.
       *[other] Broadcast no table of more than { NUMBER($count) } rows.
    }
check-demand-once = Compute nothing twice.
check-flaw = This exercise cannot be checked. Line { $line } of its file: { $why }

## Checking

check = Check
check-help = Check your answer (Ctrl+Enter)
check-stop = Stop checking
check-running = Checking…
check-running-long = Still checking. A run is ended after { $most } seconds.
check-passed = Solved.
check-passed-remark = Solved, with a remark.
check-failed = Not yet: { NUMBER($held) } of { NUMBER($all) } met.
check-stale = Changed since this check.
check-held = Met
check-broken = Not met
check-remark = Remark
check-unchecked = Not checked
check-remark-waste = It could shuffle far less.
check-differs = Line { $line } of the output differs.
check-differs-in-order = The lines are right, but line { $line } is out of order.
check-lacks-line = The output lacks a line.
check-expected = Expected
check-got = Got
check-no-line = no such line
check-show-why = Show why
check-on-set = The picture and the output are of the data “{ $set }”.
check-on-own-set = The picture and the output are of the exercise's own files and settings.
check-back = Back to my data

## Progress and the solution

check-solved = Solved
check-chapter = { $title } ({ NUMBER($solved) } of { NUMBER($all) } solved)
check-resume = Back to my answer
check-unsaved = This browser cannot store your progress, so it lasts only as long as this tab.
check-solution = Solution
check-solution-warning = You have not solved this exercise yet. Looking at the solution leaves your own answer as it is.
check-solution-show = Show the solution

## Sharing an exercise

check-share-preparing = Running the solution, so that the link can go without it…
check-share-handout = The link has the exercise and its expected results, but not its solution or its secret data.
check-share-failed = The solution could not be run, so the link has only the program and not the exercise.
check-share-answer = The link has the answer that is in the editor. To pass on the exercise without it, choose “Reset the lesson” first.
