# Runs the commands that a page of the manual shows, and checks their output and the page's links.
#
#   feather ci/check_docs.tcl PAGE PROGRAM-FOLDER
#
# In a ```console block, each line that starts with "$ " is run by bash, in a scratch folder that has a copy
# of cases/. It must exit with 0 or 1, and print the lines that follow it, in order; "..." stands for any
# text. A block of any kind after the line <!-- file: NAME --> is written to NAME instead.

set project [file dirname [file dirname [file normalize [info script]]]]

# A list of {language fileName lines}.
proc blocksOf {text} {
    set blocks {}
    set fileName ""
    foreach line [split $text \n] {
        if {![info exists lines]} {
            regexp {^<!-- file: (\S+) -->$} $line -> fileName
            if {[regexp {^```(\S*)$} $line -> language]} {set lines {}}
        } elseif {$line eq "```"} {
            lappend blocks [list $language $fileName $lines]
            unset lines
            set fileName ""
        } else {
            lappend lines $line
        }
    }
    return $blocks
}

# A list of {command shownLine ...}.
proc commandsOf {lines} {
    set commands {}
    foreach line [split [string map [list \\\n ""] [join $lines \n]] \n] {
        if {[string match {$ *} $line]} {
            lappend commands [list [string range $line 2 end]]
        } elseif {[string trim $line] ne ""} {
            lset commands end end+1 $line
        }
    }
    return $commands
}

proc check {command args} {
    try {
        set output [exec bash -c $command </dev/null 2>@1]
    } trap CHILDSTATUS {output options} {
        if {[lindex [dict get $options -errorcode] 2] != 1} {error "\$ $command\nfailed:\n$output"}
    }
    set printed [lmap line [split $output \n] {string trim $line}]
    set next 0
    foreach shown $args {
        if {[string trim $shown] eq "..."} continue
        set pattern [string map {... * * \\* ? \\? [ \\[ \\ \\\\} [string trim $shown]]
        set next [expr {[lsearch -glob -start $next $printed $pattern] + 1}]
        if {$next == 0} {error "\$ $command\ndid not print\n$shown\nbut\n$output"}
    }
}

proc checkLinks {page text} {
    regsub -all {(?s)```.*?```|`.*?`} $text "" prose
    foreach {- target} [regexp -all -inline {\]\(([^)#:]+)[)#]} $prose] {
        if {![file exists [file dirname $page]/$target]} {error "it links to $target, which is missing"}
    }
}

proc checkPage {page} {
    set text [readFile $page]
    checkLinks $page $text
    foreach block [blocksOf $text] {
        lassign $block language fileName lines
        if {$fileName ne ""} {
            file mkdir [file dirname $fileName]
            writeFile $fileName [join $lines \n]\n
        } elseif {$language eq "console"} {
            foreach command [commandsOf $lines] {check {*}$command}
        }
    }
}

encoding system utf-8
set page [file normalize [lindex $argv 0]]
set env(PATH) [file normalize [lindex $argv 1]]:$env(PATH)
unset -nocomplain env(GITHUB_ACTIONS)
set scratch [file tempdir]
file copy $project/cases $scratch
cd $scratch
set failed [catch {checkPage $page} message]
cd $project
file delete -force $scratch
if {$failed} {puts stderr "$page: $message"}
exit $failed
