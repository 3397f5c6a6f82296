# Runs one test file. The last argument names the job: a list of keys and values, which the harness writes.
# The file comes already cut into steps, its top-level commands, so that an error costs only one of them.

namespace eval ::tclconform {

proc testIsOurs {} {
    return [expr {![catch {namespace origin ::test} origin] && $origin eq "::tclconform::test"}]
}

# These two give 0 to go on, 1 if the file has returned, and 2 if a case has broken the driver.
proc runScript {number script} {
    variable step $number
    emit step $number
    flushRecords
    return [outcomeOf [catch {uplevel #0 $script} message options] $message $options]
}

# A file may put its own `test` in place of ours, or configure it. Plain cases then run as they are written.
proc runPlainCases {first cases} {
    variable job
    variable running
    variable scripts
    variable step [expr {$first - 1}]
    set outcome 0
    if {[testIsOurs]} {
        markOutput
        noticeSettings
        set running 1
        set code [catch {uplevel #0 [list ::tclconform::runCases $cases exact {}]} message options]
        if {$code} {return [outcomeOf $code $message $options]}
        set running 0
    }
    while {!$outcome && $step < [lindex $cases end-5]} {
        if {![info exists scripts]} {set scripts [asPartOfFile [readText $job(scripts)]]}
        set outcome [runScript [expr {$step + 1}] [lindex $scripts $step]]
    }
    return $outcome
}

proc outcomeOf {code message options} {
    variable running
    variable step
    if {$code == 0} {return 0}
    if {$code == 2 && [lookUp $options -code] ne "1"} {return 1}
    if {$code > 2} {set message "a top-level command ended with the code $code"}
    emit error $step $message
    return [expr {$running ? 2 : $code == 2}]
}

# In Jim it is the string that knows which file it is from.
proc asPartOfFile {text} {
    variable job
    if {[catch {info script} current] || $current ne $job(file)} {catch {set text [info source $text $job(file) 1]}}
    return $text
}

# Leaves the interpreter as if it had been started on the test file itself.
proc impersonate {} {
    variable job
    variable inheritedGlobals
    set ::argv0 $job(file)
    set ::argv {}
    set ::argc 0
    catch {info script $job(file)}
    foreach name {errorCode errorInfo} {
        if {![contains $inheritedGlobals $name]} {catch {unset -nocomplain ::$name}}
    }
}

proc main {jobFile} {
    variable job
    adoptJob [readText $jobFile]
    openRecords
    if {[catch {info patchlevel} patchLevel]} {set patchLevel unknown}
    emit hello $patchLevel [executable]
    flushRecords
    provideTcltest
    impersonate
    set outcome 0
    foreach {number plain text} [asPartOfFile [readText $job(steps)]] {
        # The space makes a copy, whose compiled scripts are freed with it.
        if {$plain} {set outcome [runPlainCases $number "$text "]} else {set outcome [runScript $number $text]}
        if {$outcome} break
    }
    if {$outcome != 2} {
        markOutput
        emit done
    }
    flushRecords
    if {[info exists ::tk_version]} exit
}

}

if {![info exists ::tclconform::child]} {::tclconform::main [lindex $::argv end]}
