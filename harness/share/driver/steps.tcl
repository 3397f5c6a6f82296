# Runs a file that the harness has cut into steps, its top-level commands, so that an error costs only one.

namespace eval ::tcl::conform {

# How many cases are under way. A case may have others inside it.
variable running 0

# The scripts are in variables, not in arguments, since Jim shows the arguments of every call in -errorinfo.
variable script

# These give 0 to go on, 1 if the file has returned, and 2 if a case has broken the driver.
proc runCaught {text prefix} {
    variable script $text
    return [runScript $prefix]
}

proc runScript {prefix} {
    variable script
    return [outcomeOf [catch {uplevel #0 $script} message options] $prefix$message $options]
}

proc runStep {} {
    variable step
    emit step $step
    flushRecords
    return [runScript {}]
}

proc outcomeOf {code message options} {
    variable running
    variable step
    if {$code == 0} {return 0}
    if {$code == 2 && [lookUp $options -code] ne "1"} {return 1}
    if {$code > 2} {set message "a top-level command ended with the code $code"}
    markOutput
    emit error $step $message [lookUp $options -errorinfo]
    return [expr {$running ? 2 : 0}]
}

# In Jim it is the string that knows which file it is from.
proc asPartOfFile {text} {
    variable job
    catch {set text [info source $text $job(file) 1]}
    return $text
}

# Such a step runs as deep in the stack as one that `runPlainCases` hands on, since `info frame` shows the depth.
proc runOtherStep {} {
    return [runStep]
}

proc runSteps {} {
    variable job
    variable script
    variable step
    set outcome 0
    set steps [readText $job(steps)]
    set marksStrings [expr {[catch {info script} current] || $current ne $job(file)}]
    foreach {step plain script} $steps {
        if {$plain} {
            # The space makes a copy, whose compiled scripts are freed with it.
            set outcome [runPlainCases "$script "]
        } else {
            if {$marksStrings} {set script [asPartOfFile $script]}
            set outcome [runOtherStep]
        }
        if {$outcome} break
    }
    if {$outcome} flushRecords else finish
}

}
