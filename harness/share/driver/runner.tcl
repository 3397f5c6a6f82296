# A project's all.tcl is run up to the point where it would run the tests. If it would start a process for each
# file, the harness is told how, and starts that process itself. If it would source them, only the job's file is.

namespace eval ::tcl::conform {

proc runRunner {} {
    variable job
    variable environment [array get ::env]
    impersonate $job(runner)
    rename ::source ::tcl::conform::realSource
    proc ::source {args} {uplevel 1 [concat ::tcl::conform::sourceForRunner $args]}
    runCaught [list ::source $job(runner)] "[file tail $job(runner)]: "
    finish
}

# Tcl resolves a link only before the last part of a path, and Jim only in a path that exists.
proc realFolder {path} {
    if {[catch {file dirname [file normalize $path/_]} real]} {return [file normalize $path]}
    return $real
}

proc isSameFolder {first second} {
    return [expr {[realFolder $first] eq [realFolder $second]}]
}

proc sourceForRunner {args} {
    variable job
    set path [lindex $args end]
    if {![string match *.test $path] || [file tail $path] eq [file tail $job(runner)]} {
        return [uplevel 1 [concat ::tcl::conform::realSource $args]]
    }
    if {![isSameFolder [file dirname $path] [file dirname $job(file)]]} return
    if {$job(survey)} {
        emit runs [file tail $path]
        emit setup source [pwd] {} 0
    } elseif {[file tail $path] eq [file tail $job(file)]} {
        uplevel 1 ::tcl::conform::runInRunner
    }
}

proc runAllTests {args} {
    variable job
    if {$job(runner) eq {}} {error "runAllTests is not needed: give tclconform the folder, and it runs each file"}
    if {![isSameFolder [::tcltest::testsDirectory] [file dirname $job(file)]]} {return 0}
    if {!$job(survey)} {
        set ::tcltest::testSingleFile false
        uplevel 1 ::tcl::conform::runInRunner
    }
    foreach path [::tcltest::getMatchingFiles] {emit runs [file tail $path]}
    describeSetup
    finish
    exit 0
}

# The last field says that the set-up can change nothing for a file that uses only `test`.
proc describeSetup {} {
    variable environment
    set inert 1
    foreach {name value} [array get ::env] {
        if {$value eq [lookUp $environment $name]} continue
        emit variable $name $value
        set inert 0
    }
    set options {}
    foreach option [::tcltest::configure] {
        set value [::tcltest::configure $option]
        if {$option eq "-outfile" || $value eq $::tcltest::DefaultValue($option)} continue
        lappend options $option $value
        if {![contains {-testdir -tmpdir -verbose -file -notfile} $option]} {set inert 0}
    }
    if {[::tcltest::singleProcess]} {emit setup singleproc [pwd] {} 0} else {emit setup process [pwd] $options $inert}
}

proc runInRunner {} {
    variable job
    rename ::source {}
    rename ::tcl::conform::realSource ::source
    if {$job(entry) eq {}} {
        catch {info script $job(file)}
        runSteps
    } elseif {[catch {uplevel 1 [list ::source $job(entry)]} message options] == 1} {
        # As a shell would, so that the harness goes on in the same way.
        puts stderr [lookUp $options -errorinfo]
        exit 1
    }
    exit 0
}

}
