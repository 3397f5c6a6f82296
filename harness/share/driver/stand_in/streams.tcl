# The stand-in keeps its file of records open, and tells cases' output apart by marks in the streams.

namespace eval ::tcl::conform {

variable channel
variable marks 0

# The sum of the positions of stdout and stderr at the last mark; no possible sum if the engine cannot tell.
variable markedAt -9

proc openRecords {} {
    variable job
    variable channel [openText $job(records) a]
}

proc writeRecords {text} {
    variable channel
    if {[catch {puts -nonewline $channel $text}]} {
        # A case has closed every channel that it could find.
        openRecords
        puts -nonewline $channel $text
    }
    flush $channel
}

# Tells the harness that all output so far belongs to the innermost open case or, if there is none, to no case.
# Writing to both streams costs more than a small case does, so that is left out if nothing was printed.
proc markOutput {} {
    variable markedAt
    if {![catch {expr {[tell stdout] + [tell stderr]}} position] && $position == $markedAt} return

    variable marks
    variable separator
    emit mark [incr marks]
    foreach stream {stdout stderr} {
        # A case may have chosen an encoding, such as UTF-16, in which the mark would not be found.
        set recoded [expr {![catch {fconfigure $stream -encoding} encoding] && $encoding ne "utf-8"}]
        if {$recoded} {catch {fconfigure $stream -encoding utf-8}}
        catch {
            puts -nonewline $stream $separator$marks$separator
            flush $stream
        }
        if {$recoded} {catch {fconfigure $stream -encoding $encoding}}
    }
    set markedAt -9
    catch {
        if {[tell stdout] > 0 && [tell stderr] > 0} {set markedAt [expr {[tell stdout] + [tell stderr]}]}
    }
}

# What has been written to stdout or stderr, for cases with -output or -errorOutput.
proc printedSoFar {stream} {
    variable job
    flush $stream
    set channel [open $job($stream) r]
    seek $channel 0 end
    set size [tell $channel]
    close $channel
    return $size
}

proc printedSince {stream offset} {
    variable job
    flush $stream
    set channel [openText $job($stream) r]
    seek $channel $offset
    set text [read $channel]
    close $channel
    return $text
}

}
