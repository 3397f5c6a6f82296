# Runs cases and records what they do.

namespace eval ::tcl::conform {

# `test` brings one case, which it has announced. A run of plain cases (see protocol/plain_case.h) comes
# straight from the harness, each with its step. This loop is most of a run's time, so the usual case
# passes through it without calling a procedure.
#
# It is called in the cases' frame, so that their scripts run under `uplevel 1` as they do in tcltest:
# `info errorstack` shows the number.
proc runCases {match extras} {
    variable cases
    variable channel
    variable markedAt
    variable outputLimit
    variable pending
    variable running
    variable separator
    variable special
    variable step
    upvar #0 ::tcltest::numTests counts

    foreach {plainStep setup body cleanup codes expected} $cases {
        if {$plainStep ne {}} {
            if {$special} return
            append pending plain $separator [set step $plainStep] $separator
            if {[catch {puts -nonewline $channel $pending; flush $channel}]} flushRecords
            set pending {}
        }
        set unmet {}
        if {$setup ne {} && [set code [catch {uplevel 1 $setup} result options]]} {
            set unmet setup
        } else {
            if {$extras ne {}} {set offsets [outputOffsets $extras]}
            set code [catch {uplevel 1 $body} result options]
            if {$code != [lindex $codes 0] && ![contains $codes $code]} {
                set unmet code
            } elseif {$match eq "exact" ? $result ne $expected : ![matches $match $expected $result]} {
                set unmet result
            } elseif {$extras ne {}} {
                set unmet [unmetExtra $extras $offsets $match $code $options]
            }
        }
        if {$cleanup ne {} && [catch {uplevel 1 $cleanup} message]} {emit cleanup $message}
        if {[catch {expr {[tell stdout] + [tell stderr] != $markedAt}} printed] || $printed} markOutput

        if {$code == 1} {
            set errorCode [set errorInfo {}]
            foreach {option value} $options {
                if {$option eq "-errorcode"} {set errorCode $value} elseif {$option eq "-errorinfo"} {set errorInfo $value}
            }
            if {$errorCode eq "BYPASS-SKIPPED-TEST"} {
                skipCase $result
                continue
            }
        }
        if {$unmet ne {}} {emit unmet [lindex $unmet 0] [lindex $unmet 1]}
        if {$running < 2} {
            incr counts(Total)
            if {$unmet eq {}} {incr counts(Passed)} else {incr counts(Failed)}
        }
        if {[string length $result] > $outputLimit} {
            emit oversize
            continue
        }
        if {$code == 1} {append pending failure $separator $errorCode $separator $errorInfo $separator}
        append pending end $separator $code $separator $result $separator
    }
}

proc skipCase {reason} {
    incr ::tcltest::numTests(Total)
    incr ::tcltest::numTests(Skipped)
    markOutput
    emit skipped $reason
}

}
