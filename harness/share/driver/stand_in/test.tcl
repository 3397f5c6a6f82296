# The `test` command. As in tcltest, a case's scripts run in the frame that called it.

namespace eval ::tcl::conform {

variable noticedInStep none

# Jim's do. Each script then counts its own, so that a trace does not depend on what stands before the case.
variable stringsKnowLines [expr {![catch {info source {} file 1}]}]

proc test {name description args} {
    variable running
    variable noticedInStep
    variable special
    variable step
    variable describing
    variable stringsKnowLines

    set constraints [set setup [set body [set cleanup [set expected [set extras {}]]]]]
    set codes {0 2}
    set match exact
    set probe 1
    if {[llength $args] == 1} {
        set args [substituteBlock [lindex $args 0]]
    } elseif {[llength $args] > 0 && [string index [lindex $args 0] 0] ne "-"} {
        set args [positionalToOptions $args]
    }
    if {[llength $args] % 2} {error "list must have an even number of elements"}
    foreach {option value} $args {
        if {![contains {-body -setup -cleanup -constraints -match} $option]} {set probe 0}
        switch -- $option {
            -body {set body $value}
            -result {set expected $value}
            -setup {set setup $value}
            -cleanup {set cleanup $value}
            -constraints {set constraints $value}
            -returnCodes {set codes [codeNumbers $value]}
            -match {set match [checkedMatchMode $value]}
            -errorCode - -output - -errorOutput {lappend extras $option $value}
            default {rejectOption $option}
        }
    }
    if {$extras ne {} && ![contains {{} *} [lookUp $extras -errorCode]] && ![contains $codes 1]} {set codes 1}

    markOutput
    if {$noticedInStep ne $step} noticeSettings
    set admission run
    if {$special && [set admission [admit $name $running]] eq "hide"} return
    if {$describing} {
        emit described $step $name $description $constraints $setup $body $cleanup $codes $expected $match $probe
    } else {
        emit case $step $name
    }
    flushRecords
    incr running

    if {$admission eq "omit"} {
        emit omitted
    } elseif {($special || $constraints ne {}) && [set reason [reasonToSkip $name $constraints]] ne {}} {
        skipCase $reason
    } elseif {$admission eq "list"} {
        emit omitted
    } else {
        if {$special} applyHooks
        if {$stringsKnowLines} {
            set setup [asPartOfFile $setup]
            set body [asPartOfFile $body]
            set cleanup [asPartOfFile $cleanup]
        }
        variable cases [list {} $setup $body $cleanup $codes $expected]
        uplevel 1 [list ::tcl::conform::runCases $match $extras]
    }
    incr running -1
    flushRecords
    return
}

proc noticeSettings {} {
    variable restricted
    variable step
    variable noticedInStep $step
    variable hooks {}
    catch {set hooks [info commands {::tcltest::[SEC]*Test}]}
    variable special [expr {
        $restricted || $hooks ne {} || $::tcltest::limitConstraints
        || $::tcltest::match ne "*" || $::tcltest::skip ne {}
    }]
}

# A file may define these to wrap the scripts of every case.
proc applyHooks {} {
    variable hooks
    upvar 1 setup setup body body cleanup cleanup
    if {[contains $hooks ::tcltest::SetupTest]} {set setup [list ::tcltest::SetupTest $setup]}
    if {[contains $hooks ::tcltest::EvalTest]} {set body [list ::tcltest::EvalTest $body]}
    if {[contains $hooks ::tcltest::CleanupTest]} {set cleanup [list ::tcltest::CleanupTest $cleanup]}
}

}
