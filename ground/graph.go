package ground

// table groups values by a dense key, in two flat slices.
type table struct {
	starts []int32
	values []int32
}

// newTable builds a table from the pairs that each yields. It calls each twice.
func newTable(keys int, each func(add func(key, value int32))) table {
	starts := make([]int32, keys+2)
	each(func(key, _ int32) { starts[key+2]++ })
	for i := 2; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	values := make([]int32, starts[keys+1])
	each(func(key, value int32) {
		values[starts[key+1]] = value
		starts[key+1]++
	})
	return table{starts[:keys+1], values}
}

func (t table) at(key int32) []int32 { return t.values[t.starts[key]:t.starts[key+1]] }

// components numbers the strongly connected components of a graph from 1, so that
// no edge leads to a higher number. It is Tarjan's algorithm, with its own stack.
func components(edges table) (component []int32, count int32) {
	size := len(edges.starts) - 1
	component = make([]int32, size)
	visitedAt, lowLink := make([]int32, size), make([]int32, size)
	type frame struct{ node, edge int32 }
	var path []frame
	var open []int32
	var clock int32
	visit := func(node int32) {
		clock++
		visitedAt[node], lowLink[node] = clock, clock
		path, open = append(path, frame{node, edges.starts[node]}), append(open, node)
	}
	for root := range int32(size) {
		if visitedAt[root] == 0 {
			visit(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			node := top.node
			if top.edge < edges.starts[node+1] {
				if target := edges.values[top.edge]; visitedAt[target] == 0 {
					visit(target)
				} else if top.edge++; component[target] == 0 {
					lowLink[node] = min(lowLink[node], lowLink[target])
				}
				continue
			}
			path = path[:len(path)-1]
			if lowLink[node] == visitedAt[node] {
				for count++; component[node] == 0; open = open[:len(open)-1] {
					component[open[len(open)-1]] = count
				}
			}
		}
	}
	return component, count
}
