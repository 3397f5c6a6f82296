# Makes the driver look like tcltest, loaded and imported as it is under tcltest's own runner.

namespace eval ::tcl::conform {

variable version 2.5.9

# Imports `names` from one namespace into another, or forwards them where there is no `namespace import`.
proc publish {names from to} {
    set import {::namespace import}
    foreach name $names {lappend import ${from}::$name}
    if {![catch {
        namespace eval $from [linsert $names 0 ::namespace export]
        namespace eval $to $import
    }]} return
    foreach name $names {
        proc [string trimright $to :]::$name {args} "uplevel 1 \[concat ::tcl::conform::$name \$args\]"
    }
}

proc provideTcltest {} {
    variable job
    variable version
    set public [concat [defineOptions] {
        cleanupTests configure customMatch errorChannel getMatchingFiles interpreter loadTestedCommands
        mainThread makeDirectory makeFile normalizeMsg normalizePath outputChannel removeDirectory removeFile
        restoreState runAllTests saveState test testConstraint threadReap viewFile workingDirectory
    }]
    set unexported {
        Asciify bytestring ConstraintInitializer DebugPuts loadIntoChildInterpreter PrintError Skip Warn
    }
    publish [concat $public $unexported] ::tcl::conform ::tcltest
    publish $public ::tcltest ::
    proc ::tcltest::cleanupTestsHook {} {}

    foreach {name value} [list \
        Version $version outputChannel stdout errorChannel stderr mainThread 1 filesMade {} saveState {} \
        testSingleFile true currentFailure false failFiles {} numTestFiles 0 tcltest [executable] \
        workingDirectory $job(start) temporaryDirectory $job(start) \
        testsDirectory [expr {$job(headerless) ? $job(folder) : $job(start)}] \
    ] {
        set ::tcltest::$name $value
    }
    foreach {option value} [concat $job(options) $job(argv)] {setOption [optionVariable $option] $value}

    # Files read the array directly too, and expect to find every constraint in it.
    catch {trace add variable ::tcltest::testConstraints read ::tcl::conform::onConstraintRead}
    catch {package provide tcltest $version}
    catch {package ifneeded tcltest $version [list package provide tcltest $version]}
}

proc onConstraintRead {array name operation} {
    if {$name ne {}} {testConstraint $name}
}

# The child gets a driver of its own, whose records go through this one.
proc loadIntoChildInterpreter {child args} {
    variable job
    interp eval $child {namespace eval ::tcl::conform {variable child 1}}
    interp eval $child [readText $job(driver)]
    interp alias $child ::tcl::conform::writeRecords {} ::tcl::conform::writeRecords
    interp eval $child [list ::tcl::conform::adoptJob [array get job]]
    interp eval $child ::tcl::conform::resetCounts
    interp eval $child ::tcl::conform::provideTcltest
    interp eval $child [concat ::tcltest::configure $args]
    return
}

}
