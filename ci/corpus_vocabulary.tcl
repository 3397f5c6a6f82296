# Counts how many of the commands, subcommands, options and functions that Tcl 9 lists the corpus uses.
#
#     "$(reference/install)" ci/corpus_vocabulary.tcl cases
#
# Tcl 9 is asked for the names: commands from `info commands`, and the rest from the message with which it
# refuses a bad word. A name is used if a line of a case has it after the words that lead to it.
# Prints the names that no case uses, and exits with 1 if they are more than 2%.

if {$argc != 1 || ![package vsatisfies [info patchlevel] 9]} {
    puts stderr "usage: tclsh9.0 corpus_vocabulary.tcl FOLDER"
    exit 2
}

# Calls with a bad word, ? or -?, whose message lists the good ones. A bar ends the words that lead to it.
# Ensembles need no entry.
set probes {
    {after | ?} {array default | ? a} {array names | a -? b} {binary decode base64 | -? a}
    {binary decode hex | -? a} {binary decode uuencode | -? a} {binary encode base64 | -? 1 a}
    {binary encode uuencode | -? 1 a} {chan configure | stdin -?} {clock add | 0 1 ?} {clock add | 0 -? 1}
    {clock clicks | -?} {clock format | 0 -? 1} {clock scan | 0 -? 1} {dict filter | {} ?}
    {encoding convertfrom | -? a b c} {encoding convertto | -? a b c} {exec | -?} {fcopy | stdin stdout -? 1}
    {file attributes | . -?} {file copy | -? a b} {file delete | -? a} {file link | -? a b} {file rename | -? a b}
    {glob | -? a} {info class methods | oo::class -?} {info class properties | oo::class -?}
    {info object isa | ? a} {info object methods | oo::class -?} {info object properties | oo::class -?}
    {interp | ?} {interp cancel | -?} {interp create | -?} {interp invokehidden | {} -? a} {interp limit | {} ?}
    {lsearch | -? a b} {lsort | -? a} {namespace ensemble | ?} {namespace ensemble configure | string -?}
    {namespace ensemble create | -? a} {package | ?} {package prefer | ?} {regexp | -? a b} {regsub | -? a b c}
    {seek | stdin 0 ?} {socket | -? a b} {string compare | -? a b} {string equal | -? a b} {string is | ? a}
    {string is | alpha -? a} {string map | -? a b} {string match | -? a b} {subst | -? a} {switch | -? a b}
    {tcl::prefix match | -? a b} {trace | ?} {trace add | ? a b c} {trace add command | list ? a}
    {trace add execution | list ? a} {trace add variable | a ? b} {try | {} ?} {update | ?} {vwait | -? a} {zlib | ?}
}

set tcl [interp create]

# The words that Tcl offers when it refuses a call.
proc offered {call} {
    if {![catch {$::tcl eval $call} message] || ![regexp {(?:must be|should be one of) (.*)} $message -> words]} {
        error "Tcl lists nothing for \"$call\", but says: $message"
    }
    lmap word [split [regsub -all {,? or |, } $words ,] ,] {
        if {[string match "* *" $word]} continue
        set word
    }
}

# A command with its subcommands at any depth, each as a list of words.
proc family {words command} {
    set names [list $words]
    if {[$::tcl eval [list namespace ensemble exists $command]]} {
        set map [$::tcl eval [list namespace ensemble configure $command -map]]
        foreach word [offered [list $command ?]] {
            lappend names {*}[family [list {*}$words $word] [lindex [dict getdef $map $word {}] 0]]
        }
    }
    return $names
}

proc listed {} {
    set names {}
    foreach command [$::tcl eval {
        concat [info commands] {tcl::prefix tcl::process} [info commands ::tcl::mathop::*] [info commands {::oo::[a-z]*}]
    }] {
        lappend names {*}[family [list [string trimleft $command :]] $command]
    }
    foreach probe $::probes {
        set bar [lsearch -exact $probe |]
        foreach word [offered [lremove $probe $bar]] {
            lappend names [list {*}[lrange $probe 0 $bar-1] $word]
        }
    }
    foreach function [$::tcl eval {info functions}] {
        lappend names [list $function (]
    }
    lsort -unique $names
}

# The lines of the cases, without descriptions and answers, as a dict from each word to the lines that have it.
proc linesByWord {folder} {
    set index {}
    foreach path [glob -directory $folder */*.test] {
        foreach line [split [readFile $path] \n] {
            if {![regexp {^\s+[^#\s]} $line]} continue
            set words [lmap word [regexp -all -inline {\(|[^][(){}\s;"]+} $line] {string trimleft $word :}]
            foreach word $words {
                dict lappend index $word $words
            }
        }
    }
    return $index
}

proc isUsed {name index} {
    foreach words [dict getdef $index [lindex $name 0] {}] {
        set place -1
        foreach word $name {
            if {[set place [lsearch -exact -start $place+1 $words $word]] < 0} break
        }
        if {$place >= 0} {
            return 1
        }
    }
    return 0
}

set names [listed]
set index [linesByWord [lindex $argv 0]]
set used 0
foreach name $names {
    if {[isUsed $name $index]} {
        incr used
    } else {
        puts "unused: [join $name]"
    }
}
set share [expr {100.0 * $used / [llength $names]}]
puts [format "The corpus uses %d of the %d names that Tcl 9 lists (%.1f%%)." $used [llength $names] $share]
exit [expr {$share < 98}]
