# The observer keeps no channel open, since a case would see it in `chan names`, and writes nothing to the
# standard streams.

namespace eval ::tcl::conform {

withoutAutoImport {
    importFrom ::tcl::chan {names}
    importFrom ::tcl::file {size}
}
# In Tcl 8.5 these are not commands of their own.
if {[namespace which names] ne "::tcl::conform::names"} {proc names {pattern} {file channels $pattern}}
if {[namespace which size] ne "::tcl::conform::size"} {proc size {path} {file size $path}}

variable writing 0
variable textOptions {-encoding utf-8 -translation lf}
if {[lookUp [fconfigure stderr] -profile] ne {}} {lappend textOptions -profile tcl8}

proc writeRecords {text} {
    variable job
    variable textOptions
    variable writing 1
    if {[info commands ::tcl::conform::open] ne {} && [info procs ::tcl::conform::open] eq {}} {
        set channel [open $job(records) a]
        fconfigure $channel {*}$textOptions
        puts -nonewline $channel $text
        close $channel
    } else {
        # The file has put a procedure of its own in the place of `open`.
        set writer [interp create]
        set channel [$writer eval [list open $job(records) a]]
        $writer eval [list fconfigure $channel {*}$textOptions]
        $writer eval [list puts -nonewline $channel $text]
        interp delete $writer
    }
    set writing 0
}

# Tells the harness that all output so far belongs to the innermost open case or, if there is none, to no case.
proc markOutput {{record printed}} {
    variable job
    foreach stream [names std???] {catch {flush $stream}}
    emit $record [size $job(stdout)] [size $job(stderr)]
}

}
