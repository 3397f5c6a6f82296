# Plants the faults of faults.txt in a copy of interp/src, and prints what each does, one a line.
#
#   tclsh plant.tcl FAULTS SOURCE-FOLDER ?COPY?
#
# Each fault is put behind a test of plantedFault(NUMBER), so one build holds them all, and a run has one.
# Without COPY nothing is written: that checks that every fault still fits the code.

proc readText {path} {
    set channel [open $path]
    fconfigure $channel -encoding utf-8
    set text [read $channel]
    close $channel
    return $text
}

proc writeText {path text} {
    set channel [open $path w]
    fconfigure $channel -encoding utf-8
    puts -nonewline $channel $text
    close $channel
}

# A dict from each file to its list of {number description code replacement}.
proc readFaults {path} {
    set faults {}
    set number 0
    foreach paragraph [split [string map [list \n\n \0] [string trim [readText $path]]] \0] {
        if {[string match #* $paragraph] || [regexp {^\[(.*)\]$} $paragraph -> file]} continue
        set lines [lmap line [split $paragraph \n] {string trim $line}]
        if {[llength $lines] != 3} {error "$path: a fault has three lines:\n$paragraph"}
        dict lappend faults $file [list [incr number] {*}$lines]
    }
    return $faults
}

# A pattern for the code, however it is laid out in lines.
proc patternFor {code} {
    regsub -all {\s+} [regsub -all {[^\w\s]} $code {\\&}] {\\s+}
}

# The first and last index of the part between the marks.
proc findPart {text code} {
    lassign [lmap piece [split $code \u00ab\u00bb] {patternFor $piece}] before part after
    set places [regexp -all -inline -indices -- "${before}($part)$after" $text]
    if {[llength $places] != 2} {error "it occurs [expr {[llength $places] / 2}] times: $code"}
    lindex $places 1
}

proc guarded {number original replacement} {
    if {[string index $original end] eq ";"} {
        return "{ if (plantedFault($number)) { $replacement } else { $original } }"
    }
    return "(plantedFault($number) ? ($replacement) : ($original))"
}

proc plantAll {text faults} {
    set edits [lmap fault $faults {
        lassign $fault number - code replacement
        list {*}[findPart $text $code] $number $replacement
    }]
    set limit [string length $text]
    foreach edit [lsort -integer -decreasing -index 0 $edits] {
        lassign $edit first last number replacement
        if {$last >= $limit} {error "fault $number overlaps another"}
        set limit $first
        set text [string replace $text $first $last \
            [guarded $number [string range $text $first $last] $replacement]]
    }
    return $text
}

lassign $argv faultsFile source copy
dict for {file faults} [readFaults $faultsFile] {
    if {[catch {plantAll [readText $source/$file] $faults} text]} {
        puts stderr "$faultsFile: a fault does not fit $file: $text"
        exit 2
    }
    if {$copy ne ""} {writeText $copy/$file $text}
    foreach fault $faults {puts "$file: [lindex $fault 1]"}
}
