# The job is a list of keys and values, which the harness writes (see engine/driver_job.cpp).

namespace eval ::tcl::conform {

# The number of the top-level command that is running. A child interpreter does not know it.
variable step {}

proc adoptJob {pairs} {
    variable job
    foreach {key value} $pairs {set job($key) $value}
    variable separator $job(separator)
    variable outputLimit $job(outputLimit)
    variable describing $job(describe)
    variable restricted [expr {"$job(match)$job(skip)$job(omit)$job(omitNames)$job(only)" ne {}}]
}

proc executable {} {
    if {[catch {info nameofexecutable} path]} {return {}}
    return $path
}

proc greet {} {
    if {[catch {info patchlevel} patchLevel]} {set patchLevel unknown}
    emit hello $patchLevel [executable]
    flushRecords
}

# Leaves the interpreter as if it had been started on that file.
proc impersonate {path} {
    variable job
    variable inheritedGlobals
    set ::argv0 $path
    set ::argv $job(argv)
    set ::argc [llength $job(argv)]
    catch {info script $path}
    foreach name {errorCode errorInfo} {
        if {![contains $inheritedGlobals $name]} {catch {unset -nocomplain ::$name}}
    }
}

proc loadFirst {} {
    variable job
    foreach path $job(preload) {runCaught [list ::source $path] "[file tail $path]: "}
}

# What the harness wants of a case: to run it, to list it, to omit it (list it without even looking at its
# constraints), or to hide it.
proc admit {name nested} {
    variable job
    variable step
    variable admitted
    if {[llength $job(match)] > 0 && ![anyMatches $job(match) $name]} {return hide}
    if {[anyMatches $job(skip) $name]} {return hide}
    if {$nested} {return run}
    if {$step eq {}} {return [expr {[contains $job(omitNames) $name] ? "omit" : "run"}]}
    if {![info exists admitted($step)]} {set admitted($step) 0}
    set position $step.[incr admitted($step)]
    if {[contains $job(omit) $position]} {return omit}
    if {$job(only) eq {} || $job(only) eq $position} {return run}
    return list
}

proc finish {} {
    markOutput
    emit done
    flushRecords
    if {[info exists ::tk_version]} exit
}

}
