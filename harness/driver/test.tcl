# The `test` command. As in tcltest, a case's scripts run in the frame that called it.

namespace eval ::tclconform {

# Whether a case is running. A test inside it is part of that case, and has no records of its own.
variable running 0

# The number of the top-level command that is running. A child interpreter does not know it.
variable step {}

# Whether this `test` command is a whole step, with literal words. Then none of the file's code has run
# since the last case, and none will before the next, which saves a write and two looks at the output.
variable direct 0

# Whether anything is in force that the usual case does without: a filter, or one of tcltest's hooks.
variable special 0

proc test {name description args} {
    variable running
    variable direct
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

    if {!$direct} settle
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
        runCase $setup $body $cleanup $codes $expected $match $extras
    }
    set running 0
    if {!$direct} flushRecords
    return
}

# Called by `test` alone, so the case's frame is two levels up.
proc runCase {setup body cleanup codes expected match extras} {
    variable outputLimit
    set unmet {}
    if {$setup ne {} && [set code [catch {uplevel 2 $setup} result options]]} {
        set unmet setup
    } else {
        if {$extras ne {}} {set offsets [outputOffsets $extras]}
        set code [catch {uplevel 2 $body} result options]
        if {$code != [lindex $codes 0] && ![contains $codes $code]} {
            set unmet code
        } elseif {$match eq "exact" ? $result ne $expected : ![matches $match $expected $result]} {
            set unmet result
        } elseif {$extras ne {}} {
            set unmet [unmetExtra $extras $offsets $match $code $options]
        }
    }
    if {$cleanup ne {} && [catch {uplevel 2 $cleanup} message]} {emit cleanup $message}
    markOutput

    if {$code == 1} {
        set errorCode [lookUp $options -errorcode]
        if {$errorCode eq "BYPASS-SKIPPED-TEST"} {return [skipCase $result]}
        if {[string length $result] <= $outputLimit} {emit failure $errorCode [lookUp $options -errorinfo]}
    }
    incr ::tcltest::numTests(Total)
    if {$unmet eq {}} {
        incr ::tcltest::numTests(Passed)
    } else {
        incr ::tcltest::numTests(Failed)
        emit unmet [lindex $unmet 0] [lindex $unmet 1]
    }
    if {[string length $result] > $outputLimit} {emit oversize} else {emit end $code $result}
}

proc skipCase {reason} {
    incr ::tcltest::numTests(Total)
    incr ::tcltest::numTests(Skipped)
    markOutput
    emit skipped $reason
}

proc runNested {constraints setup body cleanup} {
    if {[unmetConstraint $constraints] ne {}} return
    if {![catch {uplevel 2 $setup}]} {catch {uplevel 2 $body}}
    catch {uplevel 2 $cleanup}
    return
}

# Catches up with what the file's own code has done since the last case.
proc settle {} {
    markOutput
    noticeSettings
}

proc noticeSettings {} {
    variable restricted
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
