# Records as dicts: building, grouping, updating and walking them.
proc main {} {
    set cities {Oslo Lima Pune Kyiv Cork Bern Fez}
    for {set id 0} {$id < 60000} {incr id} {
        dict set people $id [dict create name person$id age [expr {$id * 31 % 90}] city [lindex $cities [expr {$id % 7}]]]
    }
    set totals {}
    for {set round 0} {$round < 5} {incr round} {
        dict for {id person} $people {
            set city [dict get $person city]
            dict incr totals $city [dict get $person age]
            if {[dict get $person age] > 80} {dict lappend elders $city $id}
        }
    }
    for {set id 0} {$id < 60000} {incr id 2} {
        if {[dict exists $people $id]} {dict set people $id age [expr {[dict get $people $id age] + 1}]}
    }
    list [dict size $people] [dict get $totals Fez] [llength [dict get $elders Lima]] [dict get $people 10 age]
}
puts [main]
