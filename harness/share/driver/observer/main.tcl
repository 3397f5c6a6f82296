# The engine runs the test file itself, as its script. The harness has put a few words at the start of the first
# line, which load the observer, and before each top-level command, which say how far the file has come. So
# lines, frames and names are what they are under `ENGINE FILE`. The observer does not load tcltest: it waits
# for the file to do so, in this interpreter or in any child.

namespace eval ::tcl::conform {

# A child gets only these traces, unless it loads tcltest. The last is there only during `interp create`, since
# another call of `interp` may set a limit that leaves a trace no room to run.
variable onPackageInChild {{start command code args} {
    if {$code == 0 && [lindex $command 1] eq "provide" && [info procs ::tcltest::Skipped] ne {}} {uplevel #0 $start}
}}
variable onInterp {{self onCreated onPackage command args} {
    if {![string match cr* [lindex $command 1]]} return
    trace add execution ::interp leave [list ::apply $onCreated [list ::apply $self $self $onCreated $onPackage]]
}}
# Of several traces on leaving a command, each is given the result of the one before, so ours pass it on.
variable onCreated {{onInterp command code child args} {
    trace remove execution ::interp leave [list ::apply [lindex $onInterp 3] $onInterp]
    if {$code != 0 || [catch {interp issafe $child} isSafe] || $isSafe} {return $child}
    interp eval $child [list trace add execution ::interp enter $onInterp]
    interp eval $child [list trace add execution ::package leave [lindex $onInterp 4]]
    return $child
}}

proc onPackage {command args} {
    if {[lindex $command 1] eq "provide" && [lindex $command 2] eq "tcltest"} attach
}

# The harness takes a name for a file's only if a file had it.
proc onOpen {command code name args} {
    variable writing
    variable channels
    if {!$writing && $code == 0 && ![info exists channels($name)]} {emit channel [set channels($name) $name]}
    return $name
}

proc onSource {command args} {
    emit read [file normalize [lindex $command end]]
}

proc watch {jobFile} {
    variable job
    variable onCreated
    variable onInterp
    variable onPackageInChild
    set start "if {!\[namespace exists ::tcl::conform\]} {[list source $job(driver)]}
        [list ::tcl::conform::startInChild $jobFile]"
    trace add execution ::package leave ::tcl::conform::onPackage
    trace add execution ::interp enter \
        [list ::apply $onInterp $onInterp $onCreated [list ::apply $onPackageInChild $start]]
    trace add execution ::open leave ::tcl::conform::onOpen
    if {$job(watchReads)} {trace add execution ::source enter ::tcl::conform::onSource}
    attach
}

proc startInChild {jobFile} {
    variable job
    if {![array exists job]} {adoptJob [dict replace [readText $jobFile] runner {}]}
    attach
}

# What a file with no header counts on.
proc provideHeader {} {
    variable job
    package require tcltest
    namespace eval :: {namespace import -force ::tcltest::*}
    ::tcltest::Configure -testdir [file dirname $job(file)]
}

proc start {jobFile} {
    variable job
    adoptJob [readText $jobFile]
    greet
    watch $jobFile
    if {$job(runner) ne {}} {
        loadFirst
        return [runRunner]
    }
    if {$job(entry) ne {}} restoreFile
    impersonate $job(file)
    loadFirst
    if {$job(headerless)} provideHeader
    if {$job(entry) eq {}} runSteps
}

# The engine has read the marked text by now, and a case may read its own file.
proc restoreFile {} {
    variable job
    if {$job(aside) ne {} && [file exists $job(aside)]} {catch {file rename -force -- $job(aside) $job(entry)}}
    info script $job(file)
}

# These two stand before the file's top-level commands. A `test` with literal words needs only the second.
proc at {number} {
    variable step $number
    emit step $number
    flushRecords
}

proc next {number} {
    variable step $number
    return
}

}
