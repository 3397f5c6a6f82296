# Makes the driver look like tcltest, loaded and imported as it is under tcltest's own runner.

namespace eval ::tclconform {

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
        proc [string trimright $to :]::$name {args} "uplevel 1 \[concat ::tclconform::$name \$args\]"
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
    publish [concat $public $unexported] ::tclconform ::tcltest
    publish $public ::tcltest ::
    proc ::tcltest::cleanupTestsHook {} {}

    foreach {name value} [list \
        Version $version outputChannel stdout errorChannel stderr mainThread 1 filesMade {} saveState {} \
        testSingleFile true currentFailure false failFiles {} numTestFiles 0 tcltest [executable] \
        workingDirectory $job(scratch) temporaryDirectory $job(scratch) testsDirectory $job(folder) \
    ] {
        set ::tcltest::$name $value
    }
    resetCounts
    setOption selectedConstraints $job(constraints)

    # Files read the array directly too, and expect to find every constraint in it.
    catch {trace add variable ::tcltest::testConstraints read ::tclconform::onConstraintRead}
    catch {package provide tcltest $version}
    catch {package ifneeded tcltest $version [list package provide tcltest $version]}
}

proc onConstraintRead {array name operation} {
    if {$name ne {}} {testConstraint $name}
}

proc executable {} {
    if {[catch {info nameofexecutable} path]} {return {}}
    return $path
}

proc adoptJob {pairs} {
    variable job
    foreach {key value} $pairs {set job($key) $value}
    variable separator $job(separator)
    variable outputLimit $job(outputLimit)
    variable describing $job(describe)
    variable restricted [expr {"$job(match)$job(skip)$job(omit)$job(only)" ne {}}]
}

# The child gets a driver of its own, whose records and counts go through this one.
proc loadIntoChildInterpreter {child args} {
    variable job
    variable running
    interp eval $child {namespace eval ::tclconform {variable child 1}}
    interp eval $child [readText $job(driver)]
    foreach name {admit writeRecords} {
        interp alias $child ::tclconform::$name {} ::tclconform::$name
    }
    interp eval $child [list ::tclconform::adoptJob [array get job]]
    interp eval $child [list namespace eval ::tclconform [list variable running $running]]
    interp eval $child ::tclconform::provideTcltest
    interp eval $child [concat ::tcltest::configure $args]
    return
}

}
