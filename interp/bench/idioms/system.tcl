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
