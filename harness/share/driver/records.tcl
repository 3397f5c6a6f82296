# Records go to a file of their own; protocol/records.h lists them. Every field ends with a separator that
# the harness draws at random for each process, so no field needs escaping and no case's text can forge one.
#
# The observer and the stand-in each have their own `writeRecords` and `markOutput`.

namespace eval ::tcl::conform {

variable separator
variable pending {}

proc emit {args} {
    variable pending
    variable separator
    append pending [join $args $separator] $separator
    return
}

# Must come before any of the file's own code runs, so that the harness knows whom to blame for a crash.
proc flushRecords {} {
    variable pending
    writeRecords $pending
    set pending {}
}

}
