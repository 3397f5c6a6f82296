# The three commands that the watcher stands in front of: `source`, to run the instrumented copy of a file;
# `exit`, to empty the log; and `package`, to get past checks of the version.

proc ::tcl::watch::interceptCommands {} {
    variable settings
    variable isJim
    foreach {name real stand} {source realSource load exit realExit leave package realPackage require} {
        if {$name eq "package" && !$isJim && [dict get $settings version] eq ""} continue
        rename ::$name ::tcl::watch::$real
        proc ::$name args [string map [list STAND ::tcl::watch::${stand}Command REAL $real NAME $name] {
            if {[catch {uplevel 1 [STAND {*}$args]} result options] == 0} {
                ::tcl::watch::drain
                return $result
            }
            ::tcl::watch::drain
            if {[dict get $options -code] == 1} {set result [string map {::tcl::watch::REAL NAME} $result]}
            dict incr options -level
            return {*}$options $result
        }]
    }
}

# Each of the next three gives the command to run in the caller's frame.

proc ::tcl::watch::leaveCommand {args} {
    drain
    list ::tcl::watch::realExit {*}$args
}

proc ::tcl::watch::loadCommand {args} {
    variable settings
    variable spelled [lindex $args end]
    set command [list ::tcl::watch::realSource {*}$args]
    if {[catch {file normalize $spelled} path] || [catch {file size $path} size]} {return $command}
    set prefix ""
    catch {set prefix $::env(TCLCONFORM_PREFIX)}
    if {$prefix ne "" && [string first $prefix/ $path] == 0} {
        set path [string range $path [string length $prefix] end]
    }
    note file $path
    if {![dict exists $settings copies $path]} {return $command}
    lassign [dict get $settings copies $path] copy expectedSize decodingSite
    if {$size != $expectedSize} {return $command}
    set ::tcl::watch::originals($copy) $path
    if {$::tcl::watch::isJim} {return [list ::tcl::watch::evaluateAs $copy $spelled]}
    lset command end $copy
    if {$decodingSite < 0} {return $command}
    variable decoding $command
    set command [list ::tcl::watch::decode $spelled]
    if {![info exists ::tcl::watch::skip($decodingSite)]} {return $command}
    list ::tcl::watch::command $decodingSite 0 {} [list ::list {*}$command]
}

# The message for a file that cannot be decoded must not name the copy.
proc ::tcl::watch::decode {spelled} {
    set command $::tcl::watch::decoding
    if {[catch {uplevel 1 $command} result options] == 0} {return $result}
    dict incr options -level
    dict unset options -errorinfo
    return {*}$options [string map [list [lindex $command end] $spelled] $result]
}

proc ::tcl::watch::requireCommand {args} {
    set command [list ::tcl::watch::realPackage {*}$args]
    set words [lassign $args action]
    if {$::tcl::watch::isJim} {
        if {$action eq "require"} {return [jimRequireCommand [lindex $words 0] $command]}
    } elseif {$action in {require present}} {
        if {[lindex $words 0] eq "-exact"} {set words [list [lindex $words 1] [lindex $words 2]-[lindex $words 2]]}
        if {[lindex $words 0] eq "Tcl" && [onlyOldPasses [info patchlevel] [lrange $words 1 end]]} {
            catch $command refusal
            noteCheck $refusal
            return [list ::tcl::watch::realPackage provide Tcl]
        }
    } elseif {$action eq "ifneeded" && [llength $words] == 3} {
        if {[isInstalledRelease [lindex $words 0]]} {return ::list}
    } elseif {$action eq "vsatisfies" && [file tail [info script]] eq "pkgIndex.tcl"} {
        if {[onlyOldPasses [lindex $words 0] [lrange $words 1 end]]} {
            noteCheck ""
            return {::list 1}
        }
    }
    return $command
}

# Tcl would prefer a later release that is installed to the project's own.
proc ::tcl::watch::isInstalledRelease {name} {
    variable settings
    if {$name ni [dict get $settings own] || [file tail [info script]] ne "pkgIndex.tcl"} {return 0}
    set folder [file dirname [file normalize [info script]]]
    expr {$folder ni $::tcl::watch::ownFolders}
}

# Every copy starts with this.
proc ::tcl::watch::arrive {} {
    if {!$::tcl::watch::isJim} {info script $::tcl::watch::spelled}
    return
}

# Jim cannot be told another name for the file that it sources, but a string can be given one.
proc ::tcl::watch::evaluateAs {copy name} {
    set in [open $copy]
    set text [read $in]
    close $in
    if {[catch {uplevel 1 [info source $text $name 1]} result options] == 0} {return $result}
    if {[dict get $options -level] == 0} {dict incr options -level}
    return {*}$options $result
}

# Jim loads a package's file without calling `source`.
proc ::tcl::watch::jimRequireCommand {name command} {
    if {$name in [realPackage list]} {return $command}
    foreach folder $::auto_path {
        if {![file isfile $folder/$name.tcl]} continue
        uplevel #0 [list source $folder/$name.tcl]
        catch {realPackage provide $name}
        break
    }
    return $command
}

proc ::tcl::watch::onlyOldPasses {version requirements} {
    set old [dict get $::tcl::watch::settings version]
    if {$version ni [list [info patchlevel] [info tclversion]]} {return 0}
    expr {![catch {realPackage vsatisfies $version {*}$requirements} passes] && !$passes
          && [realPackage vsatisfies $old {*}$requirements]}
}

# Logs a check that was lifted, with the nearest place in a file.
proc ::tcl::watch::noteCheck {refusal} {
    variable originals
    set file [info script]
    set line 1
    for {set depth [expr {[info frame] - 3}]} {$depth > 0} {incr depth -1} {
        set frame [info frame $depth]
        if {![dict exists $frame file] || [file tail [dict get $frame file]] eq "intercept.tcl"} continue
        set file [dict get $frame file]
        set line [dict get $frame line]
        break
    }
    if {[info exists originals($file)]} {set file $originals($file)}
    note lifted "$line $file" is $refusal
}

proc ::tcl::watch::guard {site args} {
    if {![onlyOldPasses [lindex $args 2] [lrange $args 3 end]]} {return [uplevel 1 $args]}
    note guard $site is ""
    return 1
}

proc ::tcl::watch::allow {} {
    variable settings
    if {![info exists ::auto_path]} {set ::auto_path {}}
    set prefix ""
    catch {set prefix $::env(TCLCONFORM_PREFIX)}
    set first [lmap folder [dict get $settings packages] {format %s%s $prefix $folder}]
    variable ownFolders $first
    set last [lmap folder [dict get $settings borrowed] {
        if {$folder in $::auto_path} continue
        set folder
    }]
    if {[llength $first] + [llength $last] > 0} {set ::auto_path [concat $first $::auto_path $last]}
    foreach {name version path} [dict get $settings modules] {
        set load "[list package provide $name $version];[list source -encoding utf-8 $prefix$path]"
        catch {realPackage ifneeded $name $version $load}
    }
}
