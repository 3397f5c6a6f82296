# Watches the engine's own tcltest run cases. `test` is left as it is, and nothing of the observer is on the
# stack while a case's scripts run. The observer steps in where `test` asks whether to skip a case, and again,
# by a trace on a local variable, when `test` has judged it.

namespace eval ::tcl::conform {

variable serial 0

proc attach {} {
    variable job
    if {[info procs ::tcltest::Skipped] eq {} || [string match *conform::* [info body ::tcltest::Skipped]]} return
    variable skipper [list [info args ::tcltest::Skipped] [info body ::tcltest::Skipped] ::tcltest]
    proc ::tcltest::Skipped {name constraints} {::tcl::conform::onCase $name $constraints}

    # Releases differ in whether the cleanup or the comparison comes last.
    set test [info body ::tcltest::test]
    variable lastFlag scriptFailure
    if {[string last "set cleanupFailure" $test] > [string last "set scriptFailure" $test]} {
        set lastFlag cleanupFailure
    }
    if {$job(runner) ne {}} {proc ::tcltest::runAllTests {args} {uplevel 1 ::tcl::conform::runAllTests}}
    emit tcltest $::tcltest::Version
    if {$job(options) ne {} && [catch {::tcltest::Configure {*}$job(options)} message]} {
        emit error {} "the options for tcltest: $message" {}
    }
    flushRecords
}

# Gives whether tcltest is to skip the case.
proc onCase {name constraints} {
    variable describing
    variable restricted
    variable running
    variable skipper
    variable step

    # A file may have wrapped `Skipped` in turn.
    for {set level 2} {$level < [info level]} {incr level} {
        upvar $level returnCodes codes
        if {[info exists codes]} break
    }
    if {![info exists codes]} {return [apply $skipper $name $constraints]}

    set admission run
    if {$restricted && [set admission [admit $name $running]] eq "hide"} {return 1}
    markOutput
    if {$describing} {describe [expr {$level + 1}] $name $constraints} else {emit case $step $name}
    if {$admission eq "omit"} {
        emit omitted
    } else {
        # A constraint can be a script.
        if {$constraints ne {}} flushRecords
        if {[apply $skipper $name $constraints]} {
            emit skipped [whySkipped $name $constraints]
        } elseif {$admission eq "list"} {
            emit omitted
        } else {
            follow [expr {$level + 1}] $name
            flushRecords
            return 0
        }
    }
    flushRecords
    return 1
}

proc describe {level name constraints} {
    variable step
    upvar $level description description setup setup body body cleanup cleanup returnCodes codes \
        result result match match testAttributes given args words
    set probe [expr {[llength $words] < 2 || [array exists given]}]
    foreach option {-result -returnCodes -errorCode -output -errorOutput} {
        if {[info exists given($option)]} {set probe 0}
    }
    emit described $step $name $description $constraints $setup $body $cleanup $codes $result $match $probe
}

proc whySkipped {name constraints} {
    if {[anyMatches [::tcltest::skip] $name]} {return "the file's -skip"}
    if {![anyMatches [::tcltest::match] $name]} {return "the file's -match"}
    if {$constraints eq {}} {return "the file's -limitconstraints"}
    if {[regexp {^[\w.:\s]*$} $constraints]} {
        upvar #0 ::tcltest::testConstraints known
        foreach each $constraints {
            if {![info exists known($each)] || !$known($each)} {return $each}
        }
    }
    return [string trim $constraints]
}

proc follow {level name} {
    variable lastFlag
    variable running
    variable serial
    variable state
    incr running
    set state([incr serial]) running
    upvar $level $lastFlag flag actualAnswer answer output output errorOutput errorOutput
    trace add variable flag write [list ::tcl::conform::onJudged $serial $name]
    trace add variable flag unset [list ::tcl::conform::onLeave $serial $name]
    if {[info exists output] || [info exists errorOutput]} {
        trace add variable answer write ::tcl::conform::onCaptured
    }
}

# For -output and -errorOutput, tcltest keeps what the body prints.
proc onCaptured {args} {
    markOutput
    emit captured $::tcltest::outData $::tcltest::errData
}

proc onJudged {id name args} {
    variable outputLimit
    variable running
    variable state
    if {$state($id) ne "running"} return
    incr running -1
    set state($id) passed
    upvar 1 processTest wanted setupFailure setupFailed setupMsg setupMessage actualAnswer answer \
        returnCode answerCode cleanupFailure cleanupFailed cleanupMsg cleanupMessage errorInfo traces \
        errorCodeRes errorCodes
    emit ending $name
    markOutput
    if {[info exists answerCode]} {
        lassign [list body $answerCode $answer] part code result
    } else {
        lassign [list setup [expr {[info exists traces(setup)] ? 1 : 2}] $setupMessage] part code result
    }
    if {[info exists wanted] && !$wanted} {
        emit skipped $result
        return [flushRecords]
    }
    set unmet [unmetPart]
    if {$cleanupFailed} {emit cleanup $cleanupMessage}
    if {$unmet ne {}} {emit unmet {*}$unmet}
    if {$cleanupFailed || $unmet ne {}} {set state($id) failed}
    if {[string length $result] > $outputLimit} {
        # tcltest is about to print it.
        set answer {}
        emit oversize
        return [flushRecords]
    }
    if {$code == 1} {
        if {![array exists errorCodes]} {upvar 1 errorCode errorCodes}
        emit failure $errorCodes($part) $traces($part)
    }
    emit end $code $result
    flushRecords
}

# The first expectation that the case has not met, and what was expected.
proc unmetPart {} {
    foreach {flag part expectation} {
        setupFailure setup {} codeFailure code {} scriptFailure result {} errorCodeFailure errorcode errorCode
        outputFailure stdout output errorFailure stderr errorOutput
    } {
        upvar 2 $flag failed
        if {![info exists failed] || !$failed} continue
        if {$expectation eq {}} {return [list $part {}]}
        upvar 2 $expectation expected
        return [list $part $expected]
    }
    return {}
}

proc onLeave {id name args} {
    variable running
    variable state
    set was $state($id)
    unset state($id)
    if {$was eq "passed"} return
    if {$was eq "running"} {
        incr running -1
        emit ending $name
        emit abandoned
    }
    # tcltest's account of a failure is no part of a case round this one.
    markOutput ignored
    flushRecords
}

}
