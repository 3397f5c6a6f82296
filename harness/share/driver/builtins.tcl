# The driver runs inside a shell engine. It observes, and the harness judges. The harness joins the files of this
# folder, and those of either observer/ or stand_in/, into one script (see engine/driver_job.cpp).
#
# It lives below ::tcl, where no test file looks. This file gives it built-ins of its own, because test files
# replace the global ones.

namespace eval ::tcl::conform {

variable inheritedGlobals {}
catch {set inheritedGlobals [info globals]}

# An imported command follows the original when that is renamed. Jim's imports are aliases, and do not.
proc importsFollowRenames {} {
    namespace eval original {
        proc probe {} {}
        namespace export probe
    }
    namespace import original::probe
    rename original::probe original::moved
    set follows [expr {![catch probe]}]
    rename probe {}
    return $follows
}

# Tcl would load the index of its library for each import.
proc withoutAutoImport {script} {
    set moved [expr {![catch {rename ::auto_import ::tcl::conform::autoImport}]}]
    catch {uplevel 1 $script}
    if {$moved} {rename ::tcl::conform::autoImport ::auto_import}
}

proc importFrom {namespace names} {
    set exported [namespace eval $namespace {namespace export}]
    namespace eval $namespace [linsert $names 0 namespace export -clear]
    foreach name $names {catch {namespace import -force [string trimright $namespace :]::$name}}
    namespace eval $namespace [concat namespace export -clear $exported]
}

proc protectBuiltins {} {
    if {![catch importsFollowRenames follows] && $follows} {
        catch {importFrom :: {
            append apply array catch close concat error exit expr fconfigure file flush for foreach if incr info join
            lappend lassign lindex list llength lrange lsearch namespace open puts read return set split string
            switch tell trace unset uplevel upvar variable while
        }}
        # These outlive even `proc puts ...`, which destroys the global command.
        catch {if {[namespace exists ::tcl::chan]} {importFrom ::tcl::chan {close flush puts tell}}}
        return
    }
    proc set {name value} {
        upvar 1 $name variable
        foreach variable [list $value] {}
        return $value
    }
    if {![catch {stdout flush}]} {
        # Jim's channels are commands.
        proc puts {option channel text} {$channel puts $option $text}
        proc flush {channel} {$channel flush}
        proc tell {channel} {$channel tell}
    }
}

# For an interpreter whose `catch` has no options argument yet.
proc emulateCatchOptions {} {
    catch {rename ::tcl::conform::catch {}}
    proc catch {script {resultName {}} {optionsName {}}} {
        set code [uplevel 1 [concat [list ::catch $script] $resultName]]
        if {$optionsName ne {}} {
            upvar 1 $optionsName options
            set options {}
            if {[info exists ::errorCode]} {lappend options -errorcode $::errorCode}
            if {[info exists ::errorInfo]} {lappend options -errorinfo $::errorInfo}
        }
        return $code
    }
}

withoutAutoImport protectBuiltins
if {[catch {catch {} ::tcl::conform::ignored ::tcl::conform::ignored}]} emulateCatchOptions

proc contains {list wanted} {
    foreach item $list {
        if {$item eq $wanted} {return 1}
    }
    return 0
}

proc anyMatches {patterns name} {
    foreach pattern $patterns {
        if {[string match $pattern $name]} {return 1}
    }
    return 0
}

# The value of a key in a flat list of keys and values, or the empty string.
proc lookUp {pairs wanted} {
    foreach {key value} $pairs {
        if {$key eq $wanted} {return $value}
    }
    return {}
}

# A channel that passes any string through unchanged, as UTF-8.
proc openText {path mode} {
    set channel [open $path $mode]
    foreach {option value} {-encoding utf-8 -translation lf -profile tcl8} {
        catch {fconfigure $channel $option $value}
    }
    return $channel
}

proc readText {path} {
    set channel [openText $path r]
    set text [read $channel]
    close $channel
    return $text
}

}
