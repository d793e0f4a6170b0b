package prolog

import (
	"slices"
	"strings"
)

// A clause's code is its frame size, its head operands, and then instructions.
const (
	opAnswer    = iota // the query has succeeded
	opGetStruct        // slot, functor, arity, operands: unify a slot with a compound
	opPutStruct        // slot, functor, arity, operands: build a compound
	opNewVar           // slot
	opJump             // address
	opFail

	// Goals woken by earlier bindings run before any of the following.
	opCall     // predicate, operands
	opLastCall // predicate, operands
	opProceed
	opUnify   // operand, operand
	opQuick   // functor, operand, operand, result operand, address: small-integer arithmetic, else fall through
	opTry     // slot, address: note the number of choices in the slot, and add one that resumes at the address
	opCut     // slot, how many choices above the slot's number to keep
	opSoftCut // slot
)

// An operand is a ground term, or a frame slot with one of these tags.
const (
	operandSlot  = tagNumbered // holds a value
	operandFirst = tagRef      // gets its value here
)

// A frame starts with these cells, and the clause's variables and temporaries follow.
const (
	frameParent = iota
	frameReturn
	frameBarrier // the number of choices that a cut leaves
	frameEnd
	frameHeader
)

// A compiler holds the scratch space for compiling one clause.
type compiler struct {
	slots []Term // by variable number; zero until the variable has a value
	size  int    // of the frame
	tasks []compileTask
	// changesTerms is set if the clause may change a compound in place, so that it cannot use the shared, interned ones.
	changesTerms bool
	labels       []int // places in the code that wait for an address
	terms        []Term
	values       []Term
}

type taskKind uint8

const (
	taskGoal taskKind = iota
	taskCommit
	taskSoftCommit
	taskElse
	taskJoin
)

// A compileTask is a step of compiling a body. A stack of them stands in for recursion.
type compileTask struct {
	kind   taskKind
	goal   Term
	last   bool // nothing follows in the clause
	nested bool // inside a control construct, whose variables all have values
	cut    Term // the slot that a cut goes back to
	module *module
}

func (m *Machine) emit(code ...Term) { m.code = append(withRoom(m.code, len(code)), code...) }

func (c *compiler) newSlot() Term {
	c.size++
	return Term(c.size - 1)
}

func (c *compiler) hasValue(variable Term) bool {
	return variable.index() < len(c.slots) && c.slots[variable.index()] != 0
}

// operand returns the operand for a ground term, a variable, or a slot that buildOperand marked with tagStruct.
func (c *compiler) operand(t Term) Term {
	switch {
	case t.IsGround():
		return t
	case t&tagMask == tagStruct:
		return tagged(t.index(), operandSlot)
	case c.hasValue(t):
		return c.slots[t.index()]<<tagBits | operandSlot
	}
	for len(c.slots) <= t.index() {
		c.slots = append(c.slots, 0)
	}
	c.slots[t.index()] = c.newSlot()
	return c.slots[t.index()]<<tagBits | operandFirst
}

func (m *Machine) compileClause(head []Term, body Term, in *module) int32 {
	start := m.compileHead(head)
	m.compiler.changesTerms = m.mentions(body, func(name string) bool { return strings.HasSuffix(name, "setarg") })
	m.compileBody(body, in, true)
	m.code[start] = Term(m.compiler.size)
	return start
}

func (m *Machine) compileHead(head []Term) int32 {
	c := &m.compiler
	c.slots, c.size, c.terms, c.labels = c.slots[:0], frameHeader, c.terms[:0], c.labels[:0]
	c.changesTerms = false
	start := len(m.code)
	m.emit(0)
	m.emitMatches(head)
	for i := 0; i < len(c.terms); i += 2 {
		slot, compound := c.terms[i], c.terms[i+1]
		args := m.args(compound)
		m.emit(opGetStruct, slot, m.functorOf(compound), Term(len(args)))
		m.emitMatches(args)
	}
	return int32(start)
}

// emitMatches emits the operands that match some arguments, and queues the compounds among them.
func (m *Machine) emitMatches(args []Term) {
	c := &m.compiler
	m.chargeCode(len(args))
	for _, arg := range args {
		if arg&tagMask == tagOpen {
			slot := c.newSlot()
			c.terms = append(c.terms, slot, arg)
			m.emit(slot<<tagBits | operandFirst)
		} else {
			m.emit(c.operand(arg))
		}
	}
}

func (m *Machine) chargeCode(cells int) {
	if len(m.code) > maxProgramCells {
		panic(limitReached("program_size"))
	}
	m.charge(4 * cells)
}

// emitWithOperands emits the code that builds some arguments, then an instruction, then their operands.
func (m *Machine) emitWithOperands(args []Term, instruction ...Term) {
	c := &m.compiler
	c.values = c.values[:0]
	for _, arg := range args {
		m.buildOperand(arg)
	}
	m.emit(instruction...)
	for _, value := range c.values {
		m.emit(c.operand(value))
	}
}

// buildOperand emits the code that builds t, innermost compounds first, and pushes it on the value stack.
func (m *Machine) buildOperand(t Term) {
	const finish = 1 << 31
	c := &m.compiler
	c.terms = append(c.terms[:0], t)
	for len(c.terms) > 0 {
		t, c.terms = c.terms[len(c.terms)-1], c.terms[:len(c.terms)-1]
		switch {
		case t&finish != 0:
			f := m.functorOf(t &^ finish)
			arity, slot := int(m.functors[f].arity), c.newSlot()
			m.chargeCode(arity)
			m.emit(opPutStruct, slot, f, Term(arity))
			first := len(c.values) - arity
			for _, value := range c.values[first:] {
				m.emit(c.operand(value))
			}
			c.values = append(c.values[:first], slot<<tagBits|tagStruct)
		case t&tagMask == tagOpen || c.changesTerms && t.isCompound():
			c.terms = append(c.terms, t|finish)
			for _, arg := range slices.Backward(m.args(t)) {
				c.terms = append(c.terms, arg)
			}
		default:
			c.values = append(c.values, t)
		}
	}
}

// emitNewVars gives every variable of t a value, so that all branches of a control construct agree on which have one.
func (m *Machine) emitNewVars(t Term) {
	c := &m.compiler
	c.terms = append(c.terms[:0], t)
	for len(c.terms) > 0 {
		t, c.terms = c.terms[len(c.terms)-1], c.terms[:len(c.terms)-1]
		if t&tagMask == tagOpen {
			c.terms = append(c.terms, m.args(t)...)
			m.charge(1)
		} else if t.isVariable() && !c.hasValue(t) {
			m.emit(opNewVar, c.operand(t)>>tagBits)
		}
	}
}

func (m *Machine) compileBody(body Term, in *module, last bool) {
	c := &m.compiler
	c.tasks = append(c.tasks[:0], compileTask{goal: body, last: last, cut: frameBarrier, module: in})
	for len(c.tasks) > 0 {
		task := c.tasks[len(c.tasks)-1]
		c.tasks = c.tasks[:len(c.tasks)-1]
		m.chargeCode(1)
		switch task.kind {
		case taskGoal:
			m.compileGoal(task)
		case taskCommit:
			m.emit(opCut, task.cut, 0)
		case taskSoftCommit:
			m.emit(opSoftCut, task.cut)
		case taskElse:
			m.emit(opJump, 0)
			label := &c.labels[len(c.labels)-1]
			m.code[*label], *label = Term(len(m.code)), len(m.code)-1
		case taskJoin:
			m.code[c.labels[len(c.labels)-1]] = Term(len(m.code))
			c.labels = c.labels[:len(c.labels)-1]
		}
	}
}

func (task compileTask) with(goal Term, last bool) compileTask {
	task.goal, task.last = goal, last
	return task
}

func (m *Machine) compileGoal(task compileTask) {
	c := &m.compiler
	task.goal, task.module = m.unqualify(task.goal, task.module)
	if task.goal.isVariable() {
		task.goal = m.compound(functorCall, task.goal)
	} else if !task.goal.isCallable() {
		m.throw(m.typeError("callable", task.goal))
	}
	goal, args := task.goal, m.args(task.goal)
	switch f := m.functorOf(goal); {
	case f == functorAnd:
		c.tasks = append(c.tasks, task.with(args[1], task.last), task.with(args[0], false))
		return
	case f == functorOr || f == functorBar:
		m.compileBranches(task, args[0], args[1])
		return
	case f == functorIf || f == functorSoftIf:
		m.compileBranches(task, goal, atomFail)
		return
	case f == functorNot:
		m.compileBranches(task, m.compound(functorIf, args[0], atomFail), atomTrue)
		return
	case goal == atomTrue:
	case goal == atomFail || goal == atomFalse:
		m.emit(opFail)
	case goal == atomCut && task.cut == frameBarrier:
		m.emit(opCut, frameBarrier, 0)
	case goal == atomCut: // local to a condition, so the else branch stays
		m.emit(opCut, task.cut, 1)
	case f == functorUnify:
		m.emitWithOperands(args, opUnify)
	default:
		m.compileCall(m.predIn(task.module, f), args, task.last)
		return
	}
	if task.last {
		m.emit(opProceed)
	}
}

// compileBranches compiles (left ; right), where left may be an if-then.
func (m *Machine) compileBranches(task compileTask, left, right Term) {
	c := &m.compiler
	if !task.nested {
		m.emitNewVars(task.goal)
		task.nested = true
	}
	slot := c.newSlot()
	m.emit(opTry, slot, 0)
	c.labels = append(c.labels, len(m.code)-1)
	c.tasks = append(c.tasks, compileTask{kind: taskJoin}, task.with(right, task.last), compileTask{kind: taskElse})
	commit := compileTask{kind: taskCommit, cut: slot}
	if m.is(left, functorSoftIf) {
		commit.kind = taskSoftCommit
	} else if !m.is(left, functorIf) {
		c.tasks = append(c.tasks, task.with(left, task.last))
		return
	}
	condition := task.with(m.arg(left, 0), false)
	condition.cut = slot
	c.tasks = append(c.tasks, task.with(m.arg(left, 1), task.last), commit, condition)
}

func (m *Machine) compileCall(p *Pred, args []Term, last bool) {
	if len(args) > maxArity {
		m.throw(m.arityError())
	}
	if p.module != m.user {
		args = slices.Clone(args)
		m.qualifyArguments(p, args, m.compound)
	}
	quick := m.emitQuick(p.functor, args)
	call := Term(opCall)
	if last {
		call = opLastCall
	}
	m.emitWithOperands(args, call, Term(p.number))
	if quick != 0 {
		m.code[quick] = Term(len(m.code))
		if last {
			m.emit(opProceed)
		}
	}
}

// emitQuick emits a short cut for a comparison or an X is A op B on plain operands.
// It returns the place for the address that skips the general call, or zero.
func (m *Machine) emitQuick(f functor, args []Term) int {
	c := &m.compiler
	result := atomNil
	if plain, constrains := plainComparisons[m.functorName(f)]; constrains && len(args) == 2 && m.imported[libraryCLPFD] {
		if f = plain; f == functorSame {
			f = functorIs
		}
	}
	switch f {
	case functorLess, functorGreater, functorAtMost, functorAtLeast, functorSame, functorDiffer:
	case functorIs:
		if !args[0].isVariable() || !args[1].isCompound() {
			return 0
		}
		result, f, args = args[0], m.functorOf(args[1]), m.args(args[1])
		if f != functorPlus && f != functorMinus && f != functorTimes {
			return 0
		}
	default:
		return 0
	}
	for _, arg := range args {
		if !arg.isSmall() && (!arg.isVariable() || !c.hasValue(arg)) {
			return 0
		}
	}
	m.emit(opQuick, f, c.operand(args[0]), c.operand(args[1]), c.operand(result), 0)
	return len(m.code) - 1
}
