# `configure`, and the commands and public variables that stand for its options.

namespace eval ::tcl::conform {

# Each option, the variable of ::tcltest that holds it, and its default. All but the constraints have a
# command of the same name as the variable.
variable configuration {
    -asidefromdir     skipDirectories     {}
    -constraints      selectedConstraints {}
    -debug            debug               0
    -errfile          errorFile           stderr
    -file             matchFiles          *.test
    -limitconstraints limitConstraints    0
    -load             loadScript          {}
    -loadfile         loadFile            {}
    -match            match               *
    -notfile          skipFiles           l.*.test
    -outfile          outputFile          stdout
    -preservecore     preserveCore        0
    -relateddir       matchDirectories    *
    -singleproc       singleProcess       0
    -skip             skip                {}
    -testdir          testsDirectory      {}
    -tmpdir           temporaryDirectory  {}
    -verbose          verbose             {body error}
}

proc configure {args} {
    variable configuration
    if {[llength $args] == 0} {
        foreach {option name default} $configuration {lappend args $option}
        return $args
    }
    if {[llength $args] == 1} {
        upvar #0 ::tcltest::[optionVariable [lindex $args 0]] value
        return $value
    }
    if {[llength $args] % 2} {error "missing value for option [lindex $args end]"}
    foreach {option value} $args {setOption [optionVariable $option] $value}
    noticeSettings
    return
}

proc optionVariable {abbreviation} {
    variable configuration
    set candidates {}
    foreach {option name default} $configuration {
        if {$option eq $abbreviation} {return $name}
        if {[string match $abbreviation* $option]} {lappend candidates $option}
    }
    switch -- [llength $candidates] {
        0 {error "unknown option $abbreviation: should be one of [choices [configure]]"}
        1 {return [optionVariable [lindex $candidates 0]]}
    }
    error "ambiguous option $abbreviation: could match [choices $candidates]"
}

proc setOption {name value} {
    switch -- $name {
        temporaryDirectory - testsDirectory {
            if {$name eq "temporaryDirectory"} {file mkdir $value}
            if {![file isdirectory $value]} {error "\"$value\" is not a directory"}
            normalizePath value
        }
        debug - preserveCore {incr value 0}
        limitConstraints - singleProcess {set value [expr {$value && 1}]}
        outputFile {outputChannel [set value [reportFile $value]]}
        errorFile {errorChannel [set value [reportFile $value]]}
        loadFile {
            if {$value ne {}} {set ::tcltest::loadScript [readText [set value [inFolder $value {}]]]}
        }
    }
    set ::tcltest::$name $value
    if {$name eq "selectedConstraints"} {
        foreach constraint $value {testConstraint $constraint 1}
    } elseif {$name eq "limitConstraints"} {
        foreach {constraint holds} [array get ::tcltest::testConstraints] {testConstraint $constraint $holds}
    }
}

proc reportFile {name} {
    if {[contains {stdout stderr} $name]} {return $name}
    return [inFolder $name {}]
}

# Reads a public variable or, given a value, sets it.
proc access {name values} {
    upvar #0 ::tcltest::$name value
    if {[llength $values] > 0} {set value [lindex $values 0]}
    return $value
}

proc reportChannel {name files} {
    if {[llength $files] == 0 || [contains {stdout stderr} [lindex $files 0]]} {return [access $name $files]}
    return [access $name [list [openText [lindex $files 0] a]]]
}

proc outputChannel {args} {reportChannel outputChannel $args}
proc errorChannel {args} {reportChannel errorChannel $args}
proc interpreter {args} {access tcltest $args}
proc mainThread {args} {access mainThread $args}

proc workingDirectory {args} {
    if {[llength $args] > 0} {
        cd [lindex $args 0]
        set ::tcltest::workingDirectory [pwd]
    }
    return $::tcltest::workingDirectory
}

# Gives the names of the commands that it has made.
proc defineOptions {} {
    variable configuration
    set commands {}
    foreach {option name default} $configuration {
        set ::tcltest::$name $default
        set ::tcltest::DefaultValue($option) $default
        if {$option eq "-constraints"} continue
        proc $name {args} "configureOne $option \$args"
        lappend commands $name
    }
    return $commands
}

proc configureOne {option values} {
    if {[llength $values] > 0} {configure $option [lindex $values 0]}
    return [configure $option]
}

}
