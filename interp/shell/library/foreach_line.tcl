proc foreachLine {varName filename body} {
    upvar 1 $varName line
    set channel [open $filename]
    try {
        while {[gets $channel line] >= 0} {uplevel 1 $body}
    } on return {result options} {
        return -options [dict incr options -level] $result
    } finally {
        close $channel
    }
}
