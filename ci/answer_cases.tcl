# Fills in the answers of new cases from a live Tcl 9.
#
#     "$(reference/install)" ci/answer_cases.tcl FILE...
#
# A case without -result runs in a fresh interpreter, and gets its -result, with -returnCodes and -errorCode
# if it fails. One without -cleanup also gets a cleanup for what it leaves. Other text is kept as it is.
# Each answer is printed, to be read against the description. The case then runs once more with the
# compilation of commands turned off, and a second answer that differs is printed too.
#
# Exits with 1 if a case could not be answered, or leaves something behind.

if {![package vsatisfies [info patchlevel] 9]} {
    puts stderr "answer_cases.tcl: the answers must come from Tcl 9, and this is Tcl [info patchlevel]"
    exit 2
}

# Spells text as one word of printable ASCII, in braces where they keep it exactly.
proc quote {text} {
    if {[regexp {^[-+\w.:]+$} $text] && [string is ascii $text]} {
        return $text
    }
    if {![regexp {[^ -~\n]| \n|\\\n} $text] && ![catch {lindex "{$text}" 0} parsed] && $parsed eq $text} {
        return "{$text}"
    }
    set escapes {\n \\n \t \\t \r \\r \\ \\\\ \" \\\" \$ \\$ \[ \\[ \] \\] \{ \\\{ \} \\\}}
    set word ""
    foreach character [split $text ""] {
        set point [scan $character %c]
        if {[dict exists $escapes $character]} {
            append word [dict get $escapes $character]
        } elseif {$point >= 0x20 && $point < 0x7F} {
            append word $character
        } else {
            append word [format [expr {$point > 0xFFFF ? {\U%08X} : {\u%04X}}] $point]
        }
    }
    return "\"$word\""
}

# What an interpreter holds, as a list of {kind name}, in the order in which it is best removed.
proc inventory {child} {
    $child eval {apply {{} {
        set found {}
        foreach {kind names} [list \
            timer [after info] \
            channel [chan names] \
            interpreter [interp children] \
            class [lmap name [info commands] {if {![info object isa class $name]} continue; set name}] \
            namespace [namespace children ::] \
            command [concat [info commands] [info commands ::tcl::mathfunc::*]] \
            unnamed [info commands ::oo::Obj*] \
            package [package names] \
            variable [info globals]] {
            foreach name [lsort $names] {
                lappend found [list $kind $name]
            }
        }
        return $found
    }}}
}

# What has been added since an inventory, but for what Tcl itself sets on an error, or loads on first use.
proc leftovers {child before} {
    foreach name [$child eval {array names ::auto_index}] {
        dict set before [list command $name] {}
    }
    lmap item [inventory $child] {
        if {[dict exists $before $item] || [regexp {^variable (errorCode|errorInfo|auto_\w+)$} $item]} continue
        set item
    }
}

# The command that removes the first of some leftovers, or nothing if only the case can know its name.
proc removal {items} {
    lassign [lindex $items 0] kind name
    set short [regsub {^::(?=[^:]+$)} $name ""]
    switch $kind {
        interpreter {return [list catch [list interp delete $name]]}
        class {return [list catch [list $name destroy]]}
        namespace {return [list catch [list namespace delete $short]]}
        command {return [list catch [list rename $name {}]]}
        package {return [list catch [list package forget $name]]}
        variable {
            # A trace may write to the log when another variable is unset.
            set names [lmap item $items {lindex $item 1}]
            if {"log" in $names} {
                set names [list {*}[lsearch -all -inline -not -exact $names log] log]
            }
            return [list unset -nocomplain {*}$names]
        }
    }
}

# Removes leftovers one by one, since one may take others with it, and returns the commands that it took.
proc deriveCleanup {child before} {
    set commands {}
    while {[set command [removal [leftovers $child $before]]] ne "" && $command ni $commands} {
        $child eval $command
        lappend commands $command
    }
    return $commands
}

# Runs the setup and the body at level 0. Gives the options that state the outcome.
proc outcome {child options {prefix {}}} {
    $child eval [dict getdef $options -setup {}]
    $child eval {
        proc ::tcl::Outcome {args} {
            list [catch $args result options] $result [dict getdef $options -errorcode {}]
        }
    }
    lassign [$child eval [list ::tcl::Outcome {*}$prefix uplevel #0 [dict get $options -body]]] code result errorCode
    switch $code {
        0 {return "-result [quote $result]"}
        1 {
            set pattern [regsub -all {[][*?\\]} $errorCode {\\&}]
            return "-returnCodes error -errorCode [quote $pattern] -result [quote $result]"
        }
    }
    error "the body ends with code $code; catch that, and return the code"
}

# An enterstep trace turns off the compilation of the commands that run under it.
proc uncompiledOutcome {child options} {
    $child eval {
        proc ::tcl::Ignore {args} {}
        proc ::tcl::Uncompiled {args} {{*}$args}
        trace add execution ::tcl::Uncompiled enterstep ::tcl::Ignore
    }
    outcome $child $options ::tcl::Uncompiled
}

# Gives the text to append to a case, and prints its answer.
proc answer {name description options} {
    set child [interp create]
    try {
        set before {}
        foreach item [inventory $child] {
            dict set before $item {}
        }
        set answer [outcome $child $options]
        puts "$name $description => [regsub {^-result |^-returnCodes (error) -errorCode( )} $answer {\1\2}]"

        set text ""
        if {[dict exists $options -cleanup]} {
            $child eval [dict get $options -cleanup]
        } elseif {[llength [set commands [deriveCleanup $child $before]]]} {
            set text " -cleanup {\n    [join $commands "\n    "]\n}"
        }
        if {[llength [set left [leftovers $child $before]]]} {
            error "it leaves behind: [join $left {, }]"
        }

        set second [uncompiledOutcome $child $options]
        $child eval [dict getdef $options -cleanup {}]
        if {$second ne $answer} {
            puts "    run again, uncompiled: $second"
        }
        return "$text $answer"
    } finally {
        interp delete $child
    }
}

# Gives a top-level command of a file back, with its answer if it is a case that lacks one.
proc answered {path command} {
    if {![string match "test *" $command]} {
        return $command
    }
    set name [regexp -inline {\S+} [string range $command 5 end]]
    try {
        set options [lassign [eval list [string range $command 5 end]] name description]
        if {![dict exists $options -result] && ![dict exists $options -returnCodes]} {
            append command [answer $name $description $options]
        }
    } on error message {
        puts "$path: $name: NOT ANSWERED: $message"
        set ::status 1
    }
    return $command
}

proc answerFile {path} {
    set channel [open $path]
    chan configure $channel -encoding utf-8 -translation lf -eofchar {}
    set old [try {read $channel} finally {close $channel}]

    set commands {}
    set lines {}
    foreach line [split $old \n] {
        lappend lines $line
        if {[info complete [join $lines \n]\n]} {
            lappend commands [answered $path [join $lines \n]]
            set lines {}
        }
    }
    if {[llength $lines]} {
        error "a brace, bracket or quote is left open in: [lindex $lines 0]"
    }

    set new [join $commands \n]
    if {$new ne $old} {
        set temporary $path.[pid].tmp
        writeFile $temporary binary [encoding convertto utf-8 $new]
        file rename -force $temporary $path
    }
}

if {$argc == 0} {
    puts stderr "usage: answer_cases.tcl FILE..."
    exit 2
}
set status 0
chan configure stdout -profile replace
foreach path $argv {
    try {
        answerFile $path
    } on error message {
        puts stderr "$path: $message"
        set status 1
    }
}
exit $status
