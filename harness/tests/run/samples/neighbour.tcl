proc fromNeighbour {} {return hello}
