# The clock, events and files.

idiom {format local times} {
    foreach i [lseq [expr {$n / 5}]] {set s [clock format [expr {1700000000 + $i * 9999}] -format %Y-%m-%d]}
    set s
}

idiom {scan local times} {
    foreach i [lseq [expr {$n / 5}]] {set s [clock scan 2023-11-14 -format %Y-%m-%d]}
    set s
}

idiom {add days} {
    foreach i [lseq [expr {$n / 5}]] {set s [clock add 1700000000 $i days]}
    set s
}

idiom {idle callbacks} {
    for {set i 0} {$i < $n} {incr i} {after idle {incr ::scratch::c}}
    update
    set ::scratch::c
}

idiom {cancel timers} {
    foreach id [lmap i [lseq [expr {$n / 5}]] {after 100000 list}] {after cancel $id}
}

idiom {paths} {
    for {set i 0} {$i < $n} {incr i} {set s [file join [file dirname /a/b$i/c.txt] [file tail [file rootname x/y.z]]]}
    set s
}

idiom {write and read lines} {
    set f [file tempfile]
    for {set i 0} {$i < $n} {incr i} {puts $f "line $i"}
    seek $f 0
    while {[gets $f line] >= 0} {incr c}
    close $f
    set c
}

idiom {read whole} {
    set f [file tempfile]
    puts $f [string repeat "some text \u20ac\n" [expr {$n * 5}]]
    seek $f 0
    set s [read $f]
    close $f
    string length $s
}

idiom {read bytes in pieces} {
    set f [file tempfile]
    fconfigure $f -translation binary
    puts $f [string repeat \xc8 [expr {$n * 16}]]
    seek $f 0
    while {![eof $f]} {append s [read $f 16]}
    close $f
    string length $s
}

idiom {scan and format in a named zone} {
    foreach i [lseq [expr {$n / 5}]] {
        set t [clock scan "14 Nov 2023 10:20:30" -format {%d %b %Y %T} -timezone :Europe/Berlin]
        set s [clock format $t -timezone :America/New_York]
    }
    set s
}

idiom {scan free-form dates} {
    foreach i [lseq [expr {$n / 5}]] {set s [clock scan "2023-11-14 10:20:30 + 2 days" -gmt 1]}
    set s
}

idiom {format in a locale} {
    foreach i [lseq [expr {$n / 5}]] {set s [clock format $i -format {%A %x} -locale de -gmt 1]}
    set s
}

idiom {timers} {
    foreach i [lseq [expr {$n / 5}]] {after 0 {incr ::scratch::c}}
    update
    set ::scratch::c
}

idiom {cancel timers by script} {
    foreach i [lseq [expr {$n / 5}]] {after 100000 [list list $i]}
    foreach i [lseq [expr {$n / 5}]] {after cancel [list list $i]}
}

idiom {wait for each event} {
    foreach i [lseq [expr {$n / 5}]] {after 0 {set ::scratch::done 1}; vwait ::scratch::done}
}

idiom {lines through a pipe} {
    lassign [chan pipe] in out
    fconfigure $out -buffering line
    fileevent $in readable {set ::scratch::ready 1}
    foreach i [lseq [expr {$n / 5}]] {puts $out "line $i"; vwait ::scratch::ready; set s [gets $in]}
    close $in
    close $out
    set s
}

idiom {read characters one by one} {
    set f [file tempfile]
    puts $f [string repeat a\u20ac\n $n]
    seek $f 0
    while {[read $f 1] ne ""} {incr c}
    close $f
    set c
}

idiom {lines in another encoding} {
    set f [file tempfile]
    fconfigure $f -encoding cp1252 -translation crlf
    for {set i 0} {$i < $n} {incr i} {puts $f "caf\u00e9 $i"}
    seek $f 0
    while {[gets $f line] >= 0} {incr c; tell $f}
    close $f
    set c
}

idiom {records at offsets} {
    set f [file tempfile]
    fconfigure $f -translation binary
    for {set i 0} {$i < $n} {incr i} {puts -nonewline $f [binary format W -$i]}
    foreach i [lseq [expr {$n / 5}]] {seek $f [expr {$i * 7919 % $n * 8}]; binary scan [read $f 8] W x}
    close $f
    set x
}

idiom {copy a channel} {
    set from [file tempfile]
    set to [file tempfile]
    puts $from [string repeat "some text\n" [expr {$n * 5}]]
    seek $from 0
    set count [fcopy $from $to]
    close $from
    close $to
    set count
}

idiom {a channel in a script} {
    proc sink {action channel args} {if {$action eq "initialize"} {return {initialize finalize watch write}}; string length [lindex $args 0]}
    set f [chan create write ::scratch::sink]
    for {set i 0} {$i < $n} {incr i} {puts $f "line $i"; flush $f}
    close $f
}

idiom {ask about files} {
    set path [info script]
    foreach i [lseq [expr {$n / 5}]] {file exists $path; file isdirectory $path; file normalize $path; file split $path}
}

idiom {open and close} {
    foreach i [lseq [expr {$n / 5}]] {set f [open [info script]]; gets $f; close $f}
}

idiom {compress} {
    zlib crc32 [zlib inflate [zlib deflate [string repeat "some text " $n]]]
}

idiom {other encodings} {
    set s [string repeat "a\u65e5\u672c" $n]
    string length [encoding convertfrom shiftjis [encoding convertto shiftjis $s]][encoding convertto koi8-r [string repeat \u0416 $n]]
}

idiom {ask about the process} {
    for {set i 0} {$i<$n} {incr i} {info script; info patchlevel; info coroutine; info nameofexecutable; pid; info hostname}
}
