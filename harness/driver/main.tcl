# Runs one test file. The last argument names the job: a list of keys and values, which the harness writes.
# The file comes already cut into steps, its top-level commands, so that an error costs only one of them.

namespace eval ::tclconform {

proc testIsOurs {} {
    return [expr {![catch {namespace origin ::test} origin] && $origin eq "::tclconform::test"}]
}

# Gives whether the file was run to its end.
proc runSteps {steps} {
    variable direct
    variable running
    variable step
    foreach {step literal script} $steps {
        if {$literal && !$direct && [set direct [testIsOurs]]} settle
        if {$literal && $direct} {
            # As a list, the command need not be compiled.
            set script [lrange $script 0 end]
        } else {
            set direct 0
            emit step $step
            flushRecords
        }
        if {![set code [catch {uplevel #0 $script} message options]]} continue

        if {$code == 2 && [lookUp $options -code] ne "1"} break
        if {$code > 2} {set message "a top-level command ended with the code $code"}
        emit error $step $message
        if {$running} {return 0}
        if {$code == 2} break
    }
    return 1
}

# Leaves the interpreter as if it had been started on the test file itself, and gives the steps.
proc impersonate {steps} {
    variable job
    variable inheritedGlobals
    set ::argv0 $job(file)
    set ::argv {}
    set ::argc 0
    if {[catch {info script $job(file)}]} {
        # In Jim it is the string that knows its file.
        catch {set steps [info source $steps $job(file) 1]}
    }
    foreach name {errorCode errorInfo} {
        if {![contains $inheritedGlobals $name]} {catch {unset -nocomplain ::$name}}
    }
    return $steps
}

proc main {jobFile} {
    variable job
    adoptJob [readText $jobFile]
    openRecords
    if {[catch {info patchlevel} patchLevel]} {set patchLevel unknown}
    emit hello $patchLevel [executable]
    flushRecords
    provideTcltest
    if {[runSteps [impersonate [readText $job(steps)]]]} {
        markOutput
        emit done
    }
    flushRecords
    if {[info exists ::tk_version]} exit
}

}

if {![info exists ::tclconform::child]} {::tclconform::main [lindex $::argv end]}
