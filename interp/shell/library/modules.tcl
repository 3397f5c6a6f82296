# Tcl modules: the package a::b of version 1.2 is the file a/b-1.2.tm in a folder of the module path.
namespace eval ::tcl::tm {

variable paths {}

proc add {args} {
    variable paths
    set extended $paths
    foreach folder $args {
        if {$folder in $extended} continue
        foreach known $extended {
            if {[string first $folder/ $known] == 0} {
                return -code error "$folder is ancestor of existing module path $known."
            }
            if {[string first $known/ $folder] == 0} {
                return -code error "$folder is subdirectory of existing module path $known."
            }
        }
        set extended [linsert $extended 0 $folder]
    }
    set paths $extended
    return
}

proc remove {args} {
    variable paths
    set paths [lmap folder $paths {if {$folder in $args} continue; set folder}]
    return
}

proc list {} {
    variable paths
    return $paths
}

proc roots {paths} {
    foreach root $paths {
        add [file join $root tcl9 9.0] [file join $root tcl9 site-tcl]
    }
}

# Offers every module in the folders that could hold `name`.
proc OfferNeighbours {name} {
    variable paths
    set subfolder [string map {:: /} [namespace qualifiers $name]]
    set qualifiers [string range $name 0 end-[string length [namespace tail $name]]]
    foreach root $paths {
        if {[catch {glob -nocomplain -directory [file join $root $subfolder] *.tm} files]} continue
        foreach file $files {
            if {![regexp {^([_[:alpha:]][:_[:alnum:]]*)-(\d.*)\.tm$} [file tail $file] -> tail version]} continue
            if {[catch {package ifneeded $qualifiers$tail $version} script] || $script ne {}} continue
            package ifneeded $qualifiers$tail $version \
                "[::list package provide $qualifiers$tail $version];[::list source $file]"
        }
    }
}

# Passes the request on to the handler `original`, unless a module meets it.
proc UnknownHandler {original name args} {
    OfferNeighbours $name
    foreach version [package versions $name] {
        if {![llength $args] || [package vsatisfies $version {*}$args]} return
    }
    if {[llength $original]} {uplevel 1 [::list {*}$original $name {*}$args]}
}

namespace export path
namespace ensemble create -command path -subcommands {add remove list}

# Where Debian keeps Tcl 9's own modules, such as tcltest and msgcat.
add /usr/lib/tcl9.0/tcl9
roots [lreverse $::tcl_pkgPath]
roots [::list [info library]]
apply {{} {
    foreach name {TCL9.0_TM_PATH TCL9_0_TM_PATH} {
        if {[info exists ::env($name)]} {add {*}[lmap folder [split $::env($name) :] {file tildeexpand $folder}]}
    }
} ::tcl::tm}

}
