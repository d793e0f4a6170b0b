package main

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
)

// A factBase gathers typed ground facts, and declares each predicate that has one.
type factBase struct {
	text  strings.Builder
	types map[string]string
}

func (f *factBase) add(name, types string, arguments ...any) {
	if f.types == nil {
		f.types = map[string]string{}
	}
	f.types[name] = types
	f.text.WriteString(name + "(" + joined(arguments) + ").\n")
}

func (f *factBase) problem(headTypes, bounds, examples string) problem {
	p := problem{background: f.text.String(), examples: examples, declarations: declare("head", "f", headTypes, ""), bounds: bounds}
	for _, name := range slices.Sorted(maps.Keys(f.types)) {
		p.declarations += declare("body", name, f.types[name], "")
	}
	return p
}

func oneOf(random *rand.Rand, words string) string {
	choices := strings.Fields(words)
	return choices[random.IntN(len(choices))]
}

// trains generates trains of cars with loads. A positive has a long car that carries a barrel, or a red car
// just ahead of a blue one with a roof. Each label is flipped with the probability noise.
func trains(count int, noise float64) generator {
	return func(random *rand.Rand, _ int) problem {
		var facts factBase
		examples := lines(count, func(i int) string {
			train, positive, colourAhead := fmt.Sprint("t", i), false, ""
			for place := range between(random, 2, 4) {
				car, load := fmt.Sprint(train, "c", place), fmt.Sprint(train, "l", place)
				length, colour, roof := oneOf(random, "long short"), oneOf(random, "red blue green"), oneOf(random, "roofed roofless")
				shape := oneOf(random, "barrel crate sack log")
				facts.add("has_car", "train,car", train, car)
				facts.add("carries", "car,load", car, load)
				for _, property := range []string{length, colour, roof, oneOf(random, "two_axles three_axles")} {
					facts.add(property, "car", car)
				}
				facts.add(shape, "load", load)
				facts.add(oneOf(random, "heavy light"), "load", load)
				if place > 0 {
					facts.add("pulls", "car,car", fmt.Sprint(train, "c", place-1), car)
				}
				positive = positive || length == "long" && shape == "barrel" || colourAhead == "red" && colour == "blue" && roof == "roofed"
				colourAhead = colour
			}
			return example(positive != (random.Float64() < noise), train)
		})
		p := facts.problem("train", "max_vars(5). max_body(6).\n", examples)
		p.noisy = noise > 0
		return p
	}
}

// game generates turns of rock, paper, scissors. f(Turn,Player,Score) is the next score: one more after a win.
func game(random *rand.Rand, _ int) problem {
	const turns, highest = 40, 5
	var facts factBase
	moves, players := []string{"rock", "paper", "scissors"}, []string{"north", "south"}
	for i, move := range moves {
		facts.add("beats", "move,move", moves[(i+1)%3], move)
		facts.add(move, "move", move)
	}
	for i, player := range players {
		facts.add("rival", "player,player", player, players[1-i])
		facts.add(player, "player", player)
	}
	for score := range highest {
		facts.add("one_more", "score,score", score, score+1)
	}
	examples := lines(turns, func(turn int) (text string) {
		played := []int{random.IntN(3), random.IntN(3)}
		for i, player := range players {
			state, score := fmt.Sprint("s", turn), random.IntN(highest)
			facts.add("plays", "turn,player,move", state, player, moves[played[i]])
			facts.add("has_score", "turn,player,score", state, player, score)
			if played[i] == (played[1-i]+1)%3 {
				score++
			}
			text += lines(highest+1, func(next int) string { return example(next == score, state, player, next) })
		}
		return text
	})
	return facts.problem("turn,player,score", "max_vars(7). max_body(6).\n", examples)
}

// people generates four facts about each of many people. f(A,B) holds if A's mentor is tall and admires B.
func people(factCount, exampleCount int) generator {
	return func(random *rand.Rand, _ int) problem {
		var facts factBase
		count := max(2, factCount/4)
		mentors, admired, isTall := make([]int, count), make([]int, count), make([]bool, count)
		name := func(i int) string { return fmt.Sprint("p", i) }
		for i := range count {
			mentors[i], admired[i] = random.IntN(count), random.IntN(count)
			height := oneOf(random, "tall short")
			isTall[i] = height == "tall"
			facts.add("mentor", "person,person", name(i), name(mentors[i]))
			facts.add("admires", "person,person", name(i), name(admired[i]))
			facts.add("lives", "person,town", name(i), fmt.Sprint("town", i/50))
			facts.add(height, "person", name(i))
		}
		examples := lines(exampleCount, func(i int) string {
			mentor := mentors[i%count]
			other := nearly(random, i%4 != 0, admired[mentor], 0, count-1)
			return example(isTall[mentor] && other == admired[mentor], name(i%count), name(other))
		})
		return facts.problem("person,person", "max_vars(4). max_body(4).\n", examples)
	}
}
