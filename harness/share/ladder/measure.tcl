# Measures what a case needs, for `tclconform ladder --update`. It runs on the reference only.
#
# The case runs in a child interpreter, with an execution trace on each built-in command that it names. A
# call counts only if the case's own text names the command, which leaves out what Tcl's library does for it.
# Traces on ::errorInfo and ::errorCode see its errors, so that their words can be found in its result.

namespace eval ::needs {
    # By the word that names them: a list of pairs, each a command and the need that it stands for.
    variable builtins {}
    variable subcommands {}

    # Of the case that is running.
    variable words {}
    variable found {}
    variable errorTraces {}
    variable errorCodes {}
    variable inBody 0
    variable catches 0

    variable watched {}
    variable busy 0
}

proc ::needs::commandsBelow {space} {
    set commands [pristine eval [list info commands ${space}::*]]
    foreach child [pristine eval [list namespace children $space]] {
        lappend commands {*}[commandsBelow $child]
    }
    return $commands
}

proc ::needs::learnBuiltins {} {
    variable builtins
    variable subcommands
    interp create [namespace current]::pristine
    set library [lsearch -all -inline -not [pristine eval {auto_load_index; array names auto_index}] ::*]
    foreach command [concat [commandsBelow ::] $library] {
        set name [string trimleft $command :]
        if {[string match tcl::mathfunc::* $name]} {
            dict lappend builtins [namespace tail $name] $command [namespace tail $name]()
        } elseif {![string match tcl::mathop::* $name]} {
            dict lappend builtins $name ::$name $name
        }
    }
    foreach name {
        after array binary chan clock dict encoding file history info interp namespace package string
        tcl::prefix tcl::process trace zipfs zlib
    } {
        catch {pristine eval [list $name nosuchthing]} message
        if {![regexp {must be (.*)} $message -> choices]} continue
        dict set subcommands $name [regexp -all -inline {\w+} [string map {{or an integer} {} {or } {}} $choices]]
    }
    rename pristine {}
}

proc ::needs::learnWords {source} {
    variable words {}
    variable found {}
    foreach word [regexp -all -inline {\w+(?:::\w+)*(?:-info)?} $source] {dict set words $word {}}
    # These are reached by a namespace's path or by an import as often as by name.
    foreach space {tcl::mathop tcl::mathfunc} {
        if {[string first $space $source] >= 0} {dict set found $space {}}
    }
}

proc ::needs::quietly {path script} {
    variable busy 1
    catch {interp eval $path $script}
    set busy 0
}

# Traces what the case names, in that interpreter and in those below it.
proc ::needs::watch {path} {
    variable builtins
    variable watched
    variable words
    if {[catch {interp alias $path ::tcl::Need} target]} return
    if {$target eq ""} {
        interp alias $path ::tcl::Need {} ::needs::hear
        dict set watched $path {}
    }
    foreach word [dict keys $words] {
        if {![dict exists $builtins $word] || [dict exists $watched $path $word]} continue
        dict set watched $path $word {}
        foreach {command need} [dict get $builtins $word] {
            set operations [expr {$need in {catch interp} ? "enter leave" : "enter"}]
            quietly $path [list if "\[info commands $command\] eq {}" [list auto_load $command]]
            quietly $path [list trace add execution $command $operations [list ::tcl::Need call $word $need]]
        }
    }
    foreach child [interp children $path] {watch [list {*}$path $child]}
}

proc ::needs::hear {event args} {
    variable busy
    if {!$busy} {hear-$event {*}$args}
}

proc ::needs::hear-errorInfo {text args} {
    variable errorTraces
    dict set errorTraces $text {}
}

proc ::needs::hear-errorCode {text args} {
    variable errorCodes
    dict set errorCodes $text {}
}

# What a setup or a cleanup does within `catch`, it can do without.
proc ::needs::hear-call {word need call args} {
    variable catches
    variable inBody
    variable words
    if {[lindex $args end] eq "leave"} {
        if {$need eq "catch"} {
            incr catches -1
        } elseif {[string match cr* [lindex $call 1]]} {
            watch subject
        }
        return
    }
    if {($inBody || $catches == 0) && [dict exists $words $word]} {record $need [lindex $call 1]}
    if {$need eq "catch"} {incr catches}
}

proc ::needs::record {need argument} {
    variable found
    variable subcommands
    variable words
    if {[dict exists $subcommands $need] && [dict exists $words $argument]} {
        set subcommand [tcl::prefix match -error {} [dict get $subcommands $need] $argument]
        if {$subcommand ne ""} {append need " $subcommand"}
    }
    dict set found $need {}
}

# A command is implied by its subcommands.
proc ::needs::foundNeeds {} {
    variable found
    set needs [lsort [dict keys $found]]
    join [lmap need $needs {
        if {[lsearch -glob $needs "$need *"] >= 0} continue
        set need
    }] ,
}

# The places in `value`, as paths of list indices, that hold Tcl's own words for an error: after "m" a
# message or a stack trace, and after "c" an error code.
proc ::needs::wordingIn {value source path} {
    variable errorCodes
    variable errorTraces
    if {[string first " " $value] < 0} return
    if {[string first $value $source] < 0} {
        foreach trace [dict keys $errorTraces] {
            # A message that the case made up, or that stands in it, is one of its values.
            if {[string first $value\n $trace\n] == 0 && ![isOwnMessage $value $source]} {return m$path}
        }
        foreach code [dict keys $errorCodes] {
            if {[string first "$value " "$code "] == 0 && [lindex $code 0] in {TCL ARITH POSIX REGEXP CLOCK}} {
                return c$path
            }
        }
    }
    if {[string length $path] > 8 || ![string is list $value] || [llength $value] > 100} return
    set places {}
    set index -1
    foreach element $value {lappend places {*}[wordingIn $element $source $path.[incr index]]}
    return $places
}

# Such as that of `error "too many: $n"`: it starts as an argument of the case's does.
proc ::needs::isOwnMessage {message source} {
    set start [lindex [split $message " \n"] 0]
    expr {[string first "\"$start " $source] >= 0}
}

proc ::needs::runPart {script isBody} {
    variable catches 0
    variable inBody $isBody
    list [catch {interp eval subject $script} result] $result
}

# Gives two lines: the needs, and the places of wording in the result.
proc ::needs::measure {setup body cleanup} {
    variable errorCodes {}
    variable errorTraces {}
    set source $setup\n$body\n$cleanup
    learnWords $source
    if {![interp exists subject]} {interp create subject}
    watch subject
    foreach name {errorInfo errorCode} {
        quietly subject [list trace remove variable ::$name write "::tcl::Need $name \$::$name"]
        quietly subject [list trace add variable ::$name write "::tcl::Need $name \$::$name"]
    }
    runPart $setup 0
    lassign [runPart $body 1] code result
    runPart $cleanup 0
    return [foundNeeds]\n[join [expr {$code == 0 ? [wordingIn $result $source ""] : ""}] ,]
}

# For a case that cannot be run so: what stands where a command does.
proc ::needs::guess {setup body cleanup} {
    variable builtins
    set source $setup\n$body\n$cleanup
    learnWords $source
    foreach {- word argument} [regexp -all -inline {(?:^|[\n;\[\{])\s*(?:::)?([\w:]+) *(\w*)} $source] {
        if {![dict exists $builtins $word]} continue
        foreach {command need} [dict get $builtins $word] {
            if {$need eq $word} {record $need $argument}
        }
    }
    return [foundNeeds]\n
}

::needs::learnBuiltins
