# Constraints, in the array ::tcltest::testConstraints.

namespace eval ::tcl::conform {

proc testConstraint {name args} {
    upvar #0 ::tcltest::testConstraints constraints
    if {[llength $args] > 1} {error {wrong # args: should be "testConstraint constraint ?value?"}}
    if {[llength $args] == 1} {
        set value [lindex $args 0]
        expr {$value && 1}
        if {$::tcltest::limitConstraints && ![contains $::tcltest::selectedConstraints $name]} {set value 0}
        return [set constraints($name) $value]
    }
    if {![info exists constraints($name)]} {
        if {[catch {builtInConstraint $name} value]} {set value 0}
        testConstraint $name $value
    }
    return $constraints($name)
}

# Any other name is false until the file says otherwise: knownBug, nonPortable, emptyTest and the like.
proc builtInConstraint {name} {
    variable initializers
    if {[info exists initializers($name)]} {return [namespace eval ::tcltest $initializers($name)]}
    set platform unix
    catch {set platform $::tcl_platform(platform)}
    set windows [expr {$platform eq "windows"}]
    set unix [expr {$platform eq "unix"}]
    switch -- $name {
        unix - unixOnly - macOrUnix - unixExecs {return $unix}
        win - winOnly - pc - pcOnly - macOrWin - macOrPc - nt {return $windows}
        unixOrWin - unixOrPc {return [expr {$unix || $windows}]}
        tempNotUnix - unixCrash {return [expr {!$unix}]}
        tempNotWin - tempNotPc - winCrash - pcCrash {return [expr {!$windows}]}
        tempNotMac - macCrash - nonBlockFiles - asyncPipeClose {return 1}
        root {return $::tcl::conform::job(root)}
        notRoot {return [expr {![testConstraint root]}]}
        singleTestInterp {return $::tcltest::singleProcess}
        interactive {return [expr {[info exists ::tcl_interactive] && $::tcl_interactive}]}
        eformat {return [expr {[format %g 5e-5] eq "5e-05"}]}
        socket {return [llength [info commands ::socket]]}
        stdio {
            set shell [open |[list $::tcltest::tcltest] w]
            ::puts $shell exit
            close $shell
            return 1
        }
    }
    return 0
}

proc ConstraintInitializer {name script} {
    variable initializers
    set initializers($name) $script
}

proc reasonToSkip {name constraints} {
    if {[anyMatches $::tcltest::skip $name]} {return "the file's -skip"}
    if {![anyMatches $::tcltest::match $name]} {return "the file's -match"}
    if {$constraints eq {} && $::tcltest::limitConstraints} {return "the file's -limitconstraints"}
    return [unmetConstraint $constraints]
}

# Constraints are a list of names, an expression over names, or (with $ or [) an expression at the global
# level. Gives the name or the expression that does not hold, or the empty string.
proc unmetConstraint {constraints} {
    if {[string first \$ $constraints] >= 0 || [string first \[ $constraints] >= 0} {
        set expression $constraints
    } elseif {[set expression [expressionOverNames $constraints]] eq {}} {
        foreach name $constraints {
            if {![testConstraint $name]} {return $name}
        }
        return {}
    }
    if {[catch {expr {[uplevel #0 [list ::expr $expression]] ? 1 : 0}} holds] || !$holds} {
        return [string trim $constraints]
    }
    return {}
}

# Puts each name's value in its place. Gives the empty string if there are only names.
proc expressionOverNames {constraints} {
    set nameCharacters abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.:
    if {[string trim $constraints "$nameCharacters \t\r\n"] eq {}} {return {}}
    set expression {}
    set name {}
    foreach character [split "$constraints " {}] {
        if {[string first $character $nameCharacters] >= 0} {
            append name $character
            continue
        }
        if {$name ne {}} {append expression "\[::tcl::conform::testConstraint $name\]"}
        append expression $character
        set name {}
    }
    return $expression
}

proc Skip {reason} {
    return -code error -errorcode BYPASS-SKIPPED-TEST $reason
}

}
