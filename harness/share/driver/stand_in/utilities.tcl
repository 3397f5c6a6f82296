# tcltest's helpers for files and for state.

namespace eval ::tcl::conform {

proc inFolder {name folder} {
    if {$folder eq {}} {set folder $::tcltest::temporaryDirectory}
    return [file join $folder $name]
}

proc remember {path} {
    if {![contains $::tcltest::filesMade $path]} {lappend ::tcltest::filesMade $path}
    return $path
}

proc forget {path} {
    set kept {}
    foreach made $::tcltest::filesMade {
        if {$made ne $path} {lappend kept $made}
    }
    set ::tcltest::filesMade $kept
    return $path
}

proc makeFile {contents name {directory {}}} {
    set path [inFolder $name $directory]
    if {[string index $contents end] ne "\n"} {append contents \n}
    set channel [openText $path w]
    puts -nonewline $channel $contents
    close $channel
    return [remember $path]
}

proc removeFile {name {directory {}}} {
    catch {file delete [forget [inFolder $name $directory]]}
    return
}

proc makeDirectory {name {directory {}}} {
    set path [inFolder $name $directory]
    file mkdir $path
    return [remember $path]
}

proc removeDirectory {name {directory {}}} {
    file delete -force [forget [inFolder $name $directory]]
}

proc viewFile {name {directory {}}} {
    set text [string map {\r\n \n \r \n} [readText [inFolder $name $directory]]]
    if {[string index $text end] eq "\n"} {return [string range $text 0 end-1]}
    return $text
}

proc normalizePath {pathName} {
    upvar 1 $pathName folder
    set folder [realFolder [expr {[file isdirectory $folder] ? "$folder" : "."}]]
}

proc normalizeMsg {message} {
    if {[string index $message end] eq "\n"} {set message [string range $message 0 end-1]}
    return [string map [list "\n\}" "\}"] [string map {\n\n \n} [string tolower $message]]]
}

proc getMatchingFiles {args} {
    if {[llength $args] == 0} {set args [list $::tcltest::testsDirectory]}
    set found {}
    foreach folder $args {
        foreach path [lsort [glob -nocomplain -directory $folder *]] {
            set name [file tail $path]
            if {[file isdirectory $path] || [anyMatches $::tcltest::skipFiles $name]} continue
            if {[anyMatches $::tcltest::matchFiles $name]} {lappend found $path}
        }
    }
    return $found
}

proc saveState {} {
    set ::tcltest::saveState [uplevel 1 {::list [::info procs] [::info vars]}]
    return
}

proc restoreState {} {
    foreach name [uplevel 1 {::info procs}] {
        if {![contains [lindex $::tcltest::saveState 0] $name]} {catch {uplevel 1 [list ::rename $name {}]}}
    }
    foreach name [uplevel 1 {::info vars}] {
        if {![contains [lindex $::tcltest::saveState 1] $name]} {catch {uplevel 1 [list ::unset $name]}}
    }
}

proc loadTestedCommands {} {
    uplevel 1 $::tcltest::loadScript
}

proc cleanupTests {{calledFromAllFile 0}} {
    ::tcltest::cleanupTestsHook
    foreach path $::tcltest::filesMade {catch {file delete -force $path}}
    set ::tcltest::filesMade {}
    resetCounts
}

proc threadReap {} {return 1}

proc bytestring {text} {encoding convertfrom identity $text}

# Files build the names of their cases with this.
proc Asciify {text} {
    set escaped {}
    foreach character [split $text {}] {
        scan $character %c point
        if {$point == 10 || ($point >= 32 && $point < 127)} {
            append escaped $character
        } else {
            append escaped [format [expr {$point < 256 ? {\x%02X} : $point < 65536 ? {\u%04X} : {\U%08X}}] $point]
        }
    }
    return $escaped
}

proc Warn {message} {
    ::puts $::tcltest::outputChannel "WARNING: $message"
}

proc DebugPuts {level text} {
    if {$::tcltest::debug >= $level} {::puts $text}
}

proc PrintError {message} {
    ::puts $::tcltest::errorChannel "Error:  $message"
}

}
