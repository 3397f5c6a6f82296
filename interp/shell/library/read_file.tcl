proc readFile {filename {mode text}} {
    set mode [tcl::prefix match -message mode {binary text} $mode]
    set channel [open $filename [dict get {binary rb text r} $mode]]
    try {read $channel} finally {close $channel}
}
