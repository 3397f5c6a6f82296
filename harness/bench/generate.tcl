# Writes a suite of small cases, in both forms of `test`, with an all.tcl for stock tcltest.
#
#     tclsh generate.tcl FOLDER FILES CASES_PER_FILE

lassign $argv folder fileCount caseCount

set templates {
{test NAME {a variable reads back what was written} {
    set value NUMBER
    set value
} NUMBER}
{test NAME {a write through a link reaches the caller} -body {
    proc store {name} {upvar 1 $name link; set link NUMBER}
    store target
    set target
} -cleanup {
    unset target
} -result NUMBER}
{test NAME {uplevel runs in the caller's frame} -setup {
    set counter NUMBER
} -body {
    apply {{} {uplevel 1 {incr counter 0}}}
} -result NUMBER}
{test NAME {reading an unset variable is an error} -body {
    set absentNUMBER
} -returnCodes error -result {can't read "absentNUMBER": no such variable}}
}

proc writeScript {path lines} {
    set channel [open $path w]
    puts $channel [join [list {package require tcltest} {namespace import -force ::tcltest::*} {*}$lines] \n]
    close $channel
}

file mkdir $folder
for {set file 0} {$file < $fileCount} {incr file} {
    set cases {}
    for {set case 0} {$case < $caseCount} {incr case} {
        set template [lindex $templates [expr {$case % [llength $templates]}]]
        lappend cases [string map [list NAME bench-$file.$case NUMBER $case] $template]
    }
    writeScript $folder/bench$file.test [lappend cases cleanupTests]
}
writeScript $folder/all.tcl {{configure -testdir [file dirname [info script]]} runAllTests}
