# The `test` command. As in tcltest, a case's scripts run in the frame that called it.

namespace eval ::tclconform {

# Whether a case is running. A test inside it is part of that case, and has no records of its own.
variable running 0

# The number of the top-level command that is running. A child interpreter does not know it.
variable step {}

# Whether anything is in force that the usual case does without: a filter, or one of tcltest's hooks.
variable special 0
variable noticedInStep none

proc test {name description args} {
    variable running
    variable noticedInStep
    variable special
    variable step
    variable describing

    set constraints [set setup [set body [set cleanup [set expected [set extras {}]]]]]
    set codes {0 2}
    set match exact
    if {[llength $args] == 1} {
        set args [substituteBlock [lindex $args 0]]
    } elseif {[llength $args] > 0 && [string index [lindex $args 0] 0] ne "-"} {
        set args [positionalToOptions $args]
    }
    if {[llength $args] % 2} {error "list must have an even number of elements"}
    foreach {option value} $args {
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
    if {$running} {return [runNested $constraints $setup $body $cleanup]}

    markOutput
    if {$noticedInStep ne $step} noticeSettings
    set admission run
    if {$special && [set admission [admit $name]] eq "hide"} return
    if {$describing} {
        emit described $step $name $description $constraints $setup $body $cleanup $codes $expected $match
    } else {
        emit case $step $name
    }
    flushRecords
    set running 1

    if {$admission eq "omit"} {
        emit omitted
    } elseif {($special || $constraints ne {}) && [set reason [reasonToSkip $name $constraints]] ne {}} {
        skipCase $reason
    } elseif {$admission eq "list"} {
        emit omitted
    } else {
        if {$special} applyHooks
        uplevel 1 [list ::tclconform::runCases [list {} $setup $body $cleanup $codes $expected] $match $extras]
    }
    set running 0
    flushRecords
    return
}

proc runNested {constraints setup body cleanup} {
    if {[unmetConstraint $constraints] ne {}} return
    if {![catch {uplevel 2 $setup}]} {catch {uplevel 2 $body}}
    catch {uplevel 2 $cleanup}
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

# What the harness wants of a case: to run it, to list it, to omit it (list it without even looking at its
# constraints), or to hide it.
proc admit {name} {
    variable job
    variable step
    variable admitted
    if {[llength $job(match)] > 0 && ![anyMatches $job(match) $name]} {return hide}
    if {[anyMatches $job(skip) $name]} {return hide}
    if {![info exists admitted($step)]} {set admitted($step) 0}
    set position $step.[incr admitted($step)]
    if {[contains $job(omit) $position]} {return omit}
    if {$job(only) eq {} || $job(only) eq $position} {return run}
    return list
}

}
