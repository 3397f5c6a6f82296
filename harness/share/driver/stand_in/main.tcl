# The stand-in takes the place of tcltest on an engine that cannot load it. It is written in the part of Tcl
# that 8.6, 9, Jim and feather share, and whatever docs/testing-your-interpreter.md does not list as required is
# tried under `catch`. Its commands are imported into ::tcltest.
#
# As the shortcut it also runs plain files on any engine (see protocol/shortcut.h), and then provides nothing.

namespace eval ::tcltest {}
namespace eval ::tcl::conform {

# Whether anything is in force that the usual case does without: a filter, or one of tcltest's hooks.
variable special 0

proc testIsOurs {} {
    return [expr {![catch {namespace origin ::test} origin] && $origin eq "::tcl::conform::test"}]
}

# A file may put its own `test` in place of ours, or configure it. Plain cases then run as they are written.
proc runPlainCases {plainCases} {
    variable cases $plainCases
    variable job
    variable running
    variable script
    variable scripts
    variable step
    incr step -1
    if {$job(shortcut) || [testIsOurs]} {
        markOutput
        if {!$job(shortcut)} noticeSettings
        set running 1
        set code [catch {uplevel #0 {::tcl::conform::runCases exact {}}} message options]
        if {$code} {return [outcomeOf $code $message $options]}
        set running 0
        if {$job(shortcut)} {return [expr {$::tcltest::numTests(Failed) > 0}]}
    }
    set outcome 0
    while {!$outcome && $step < [lindex $plainCases end-5]} {
        if {![info exists scripts]} {set scripts [readText $job(scripts)]}
        set script [lindex $scripts $step]
        incr step
        set outcome [runStep]
    }
    return $outcome
}

proc resetCounts {} {
    foreach count {Total Passed Skipped Failed} {set ::tcltest::numTests($count) 0}
}

proc start {jobFile} {
    variable job
    adoptJob [readText $jobFile]
    openRecords
    greet
    resetCounts
    if {!$job(shortcut)} provideTcltest
    if {$job(runner) eq {}} {impersonate $job(file)}
    loadFirst
    if {$job(runner) eq {}} runSteps else runRunner
}

}

if {![info exists ::tcl::conform::child]} {::tcl::conform::start [lindex $::argv end]}
