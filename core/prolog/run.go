package prolog

type choiceKind uint8

const (
	choiceBottom  choiceKind = iota // below every other: no more answers
	choiceClauses                   // the remaining clauses of a call
	choiceBranch                    // the other branch of a disjunction
	choiceRetry                     // call a built-in again with the saved arguments
	choiceInspect                   // the remaining clauses for clause/2 or retract/1
	choiceCatch                     // marks a catch/3; backtracking passes through it
	choiceSpent                     // a branch removed by a soft cut
)

// A choice is a point to backtrack to.
type choice struct {
	cursor
	pred                        int32
	frame, next                 int32 // the continuation
	heapTop, trailTop, frameTop int32
	savedFrom, savedTo          int32
	kind                        choiceKind
}

// pushChoice adds a choice that keeps some arguments and a continuation.
func (m *Machine) pushChoice(kind choiceKind, args []Term, frame, next int32) *choice {
	n := len(m.choices)
	if n == cap(m.choices) {
		m.choices = withRoom(m.choices, 1)
	}
	m.choices = m.choices[:n+1]
	below, c := &m.choices[n-1], &m.choices[n]
	m.saved = m.saved[:below.savedTo]
	for _, arg := range args { //nolint:staticcheck // a few stores are quicker than memmove in WebAssembly
		m.saved = append(m.saved, arg)
	}
	c.kind, c.frame, c.next = kind, frame, next
	c.heapTop, c.trailTop = int32(len(m.heap)), int32(len(m.trail))
	c.frameTop = max(below.frameTop, int32(m.frames[frame+frameEnd]))
	c.savedFrom, c.savedTo = below.savedTo, int32(len(m.saved))
	return c
}

// retry makes backtracking call the running built-in again, with other arguments. It comes before any binding.
func (m *Machine) retry(args ...Term) {
	m.pushChoice(choiceRetry, args, m.frame, m.next).pred = int32(m.current.number)
}

// restore returns to the state that a choice saved, and loads its arguments.
func (m *Machine) restore(c *choice) []Term {
	m.undo(int(c.trailTop))
	m.heap, m.scanned = m.heap[:c.heapTop], int(c.trailTop)
	args := m.saved[c.savedFrom:c.savedTo]
	for i, arg := range args {
		m.registers[i&(maxArity-1)] = arg
	}
	return m.registers[:len(args)]
}

// run calls pred with the registers as arguments and m.frame, m.next as its continuation, until the query
// has no more answers, is stopped, or throws. It is one function because calls are dear in WebAssembly.
func (m *Machine) run(pred *Pred) End {
	var (
		frame, pc = int(m.frame), int(m.next) // at call, dispatch and enter: the continuation
		code      []Term
		slots     []Term // the running clause's frame
		set       *clauseSet
		place     int32
		barrier   int
		search    cursor
	)
	registers := &m.registers

call:
	if m.fuel -= inferenceCost; m.fuel < 0 {
		m.refuel()
	}
dispatch:
	pred = pred.target
	if pred.kind != kindClauses {
		m.frame, m.next = int32(frame), int32(pc)
		switch pred.kind {
		case kindUnlinked:
			found := m.definition(pred)
			if found == nil {
				if m.unknownProcedure(pred) {
					return Threw
				}
				goto fail
			}
			pred = found
			goto dispatch
		case kindTabled:
			pred = m.enterTabled(pred)
			goto dispatch
		}
		m.current = pred
		if !pred.builtin(m, registers[:pred.arity]) {
			if m.ball != 0 {
				return Threw
			}
			goto fail
		}
		if m.jump == nil {
			goto resume
		}
		pred, m.jump = m.jump, nil
		goto dispatch
	}

	set, barrier = pred.clauses, len(m.choices)
	if keys := set.keys; keys != nil && (len(keys) == 1 || !registers[0].isRef()) {
		key := m.keyOf(registers[0])
		place = noClause
		for i, other := range keys {
			if other != key && other != 0 && key != 0 {
				continue
			}
			if place == noClause {
				place = int32(i)
				continue
			}
			search = cursor{set: set, keyed: int32(i), keyless: noClause, limit: set.count, generation: m.generation}
			goto alternatives
		}
		if place == noClause {
			goto fail
		}
		goto enter
	}
	if !m.openCursor(&search, set, registers[:set.arity]) {
		goto fail
	}
	place = search.take()
alternatives:
	if m.seek(&search, registers[:set.arity]) {
		m.pushChoice(choiceClauses, registers[:set.arity], int32(frame), int32(pc)).cursor = search
	}

enter:
	if set.entries == nil || set.entries[place].code == 0 {
		for i, stored := range set.row(place) {
			if arg := registers[i&(maxArity-1)]; arg == stored {
				continue
			} else if arg.isRef() && m.heap[arg>>tagBits] == arg {
				m.bind(arg, stored)
			} else if arg.IsGround() || !m.unify(arg, stored) {
				goto fail
			}
		}
		goto resume
	}
	{
		start := int(set.entries[place].code)
		code = m.code
		base := max(int(m.frames[frame+frameEnd]), int(m.choices[len(m.choices)-1].frameTop))
		end := base + int(code[start])
		if end > len(m.frames) {
			m.growFrames(end)
		}
		slots = m.frames[base:]
		slots[frameEnd], slots[frameBarrier], slots[frameReturn], slots[frameParent] = Term(end), Term(barrier), Term(pc), Term(frame)
		frame, pc = base, start+1+set.arity
		for i, operand := range code[start+1 : pc] {
			arg := registers[i&(maxArity-1)]
			if operand&tagMask == operandFirst {
				slots[operand>>tagBits] = arg
				continue
			}
			if operand&tagMask == operandSlot {
				operand = slots[operand>>tagBits]
			}
			if arg != operand && !m.unify(arg, operand) {
				goto fail
			}
		}
		goto step
	}

resume:
	code, slots = m.code, m.frames[frame:]
step:
	for {
		op := code[pc]
		if m.suspending && (op >= opCall || op == opAnswer) && m.collectWoken() {
			pred = m.predIn(m.system, functorWake)
			goto dispatch
		}
		switch op {
		case opGetStruct, opPutStruct:
			slot, f, arity := code[pc+1], code[pc+2], int(code[pc+3])
			operands := code[pc+4 : pc+4+arity]
			pc += 4 + arity
			if op == opPutStruct {
				slots[slot] = tagged(len(m.heap), tagStruct)
			} else if t := m.deref(slots[slot]); t.isRef() {
				m.bind(t, tagged(len(m.heap), tagStruct))
			} else {
				if !t.isCompound() {
					goto fail
				}
				cells := m.cells(t)
				if cells[0] != f {
					goto fail
				}
				for i, operand := range operands {
					arg := cells[i+1]
					if operand&tagMask == operandFirst {
						slots[operand>>tagBits] = arg
						continue
					}
					if operand&tagMask == operandSlot {
						operand = slots[operand>>tagBits]
					}
					if arg != operand && !m.unify(arg, operand) {
						goto fail
					}
				}
				continue
			}
			at := len(m.heap)
			if at+1+arity > cap(m.heap) {
				m.growHeap(1 + arity)
			}
			m.heap = m.heap[:at+1+arity]
			cells := m.heap[at:]
			cells[0] = f
			for i, operand := range operands {
				switch operand & tagMask {
				case operandSlot:
					operand = slots[operand>>tagBits]
				case operandFirst:
					fresh := tagged(at+1+i, tagRef)
					slots[operand>>tagBits], operand = fresh, fresh
				}
				cells[i+1] = operand
			}
		case opCall, opLastCall:
			pred = m.preds[code[pc+1]]
			operands := code[pc+2 : pc+2+pred.arity]
			for i, operand := range operands {
				switch operand & tagMask {
				case operandSlot:
					operand = m.deref(slots[operand>>tagBits])
				case operandFirst:
					fresh := m.newVar()
					slots[operand>>tagBits], operand = fresh, fresh
				}
				registers[i&(maxArity-1)] = operand
			}
			pc += 2 + len(operands)
			if op == opLastCall {
				frame, pc = int(slots[frameParent]), int(slots[frameReturn])
			}
			goto call
		case opProceed:
			frame, pc = int(slots[frameParent]), int(slots[frameReturn])
			slots = m.frames[frame:]
			m.fuel--
		case opUnify:
			m.fuel -= inferenceCost
			if !m.unify(m.load(code[pc+1], slots), m.load(code[pc+2], slots)) {
				goto fail
			}
			pc += 3
		case opQuick:
			switch m.quick(code[pc+1:pc+5], slots) {
			case quickFailed:
				goto fail
			case quickSucceeded:
				pc = int(code[pc+5])
			default:
				pc += 6
			}
		case opNewVar:
			slots[code[pc+1]] = m.newVar()
			pc += 2
		case opTry:
			slots[code[pc+1]] = Term(len(m.choices))
			m.pushChoice(choiceBranch, nil, int32(frame), int32(code[pc+2]))
			pc += 3
		case opCut:
			m.choices = m.choices[:min(len(m.choices), int(slots[code[pc+1]]+code[pc+2]))]
			pc += 3
		case opSoftCut:
			m.choices[slots[code[pc+1]]].kind = choiceSpent
			pc += 2
		case opJump:
			pc = int(code[pc+1])
		case opFail:
			goto fail
		case opAnswer:
			if !m.reportAnswer() {
				return Stopped
			}
			goto fail
		}
	}

fail:
	barrier = len(m.choices) - 1
	if barrier == 0 {
		return Exhausted
	}
	if m.fuel--; m.fuel < 0 {
		m.refuel()
	}
	{
		c := &m.choices[barrier]
		args := m.restore(c)
		frame, pc = int(c.frame), int(c.next)
		if c.kind == choiceClauses {
			set, place = c.set, c.take()
			if !m.seek(&c.cursor, args) {
				m.choices = m.choices[:barrier]
			}
			goto enter
		}
		m.choices = m.choices[:barrier]
		switch c.kind {
		case choiceBranch:
			goto resume
		case choiceRetry:
			pred = m.preds[c.pred]
			goto call
		case choiceInspect:
			m.frame, m.next = c.frame, c.next
			if m.inspectNext(m.preds[c.pred], c.cursor, args) {
				goto resume
			}
		}
		goto fail
	}
}

// load returns the value of an operand.
func (m *Machine) load(operand Term, slots []Term) Term {
	switch operand & tagMask {
	case operandFirst:
		slots[operand>>tagBits] = m.newVar()
		fallthrough
	case operandSlot:
		return slots[operand>>tagBits]
	}
	return operand
}
