package task

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Decode turns a file, as any common editor saved it, into UTF-8 with LF line ends and no byte-order mark.
// It reads UTF-8, UTF-16 and UTF-32; bytes that are none of these are taken to be Windows-1252.
func Decode(data []byte) string {
	text := decodeCharacters(data)
	if strings.IndexByte(text, '\r') >= 0 {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return strings.TrimRight(withoutMarks(text), "\x1a") // the end-of-file mark of DOS
}

// withoutMarks drops byte-order marks. Files that were joined, or saved twice, have more at the start of a line.
func withoutMarks(text string) string {
	if text = strings.TrimLeft(text, "\uFEFF"); !strings.Contains(text, "\n\uFEFF") {
		return text
	}
	var clean strings.Builder
	for line := range strings.Lines(text) {
		clean.WriteString(strings.TrimLeft(line, "\uFEFF"))
	}
	return clean.String()
}

func decodeCharacters(data []byte) string {
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE, 0, 0}):
		return decodeUTF32(data, binary.LittleEndian)
	case bytes.HasPrefix(data, []byte{0, 0, 0xFE, 0xFF}):
		return decodeUTF32(data, binary.BigEndian)
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		return decodeUTF16(data, binary.LittleEndian)
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}) || hasZeroHalves(data, 0):
		return decodeUTF16(data, binary.BigEndian)
	case hasZeroHalves(data, 1):
		return decodeUTF16(data, binary.LittleEndian)
	case utf8.Valid(data):
		return string(data)
	}
	return decodeMixed(data)
}

// hasZeroHalves recognises UTF-16 without a mark: a program is mostly ASCII, so many of its high bytes are zero.
func hasZeroHalves(data []byte, highByte int) bool {
	const sampleBytes = 4096
	var zeros [2]int
	sample := data[:min(len(data), sampleBytes)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	return len(data)%2 == 0 && zeros[highByte] > len(sample)/8 && zeros[highByte] > 8*zeros[1-highByte]
}

func decodeUTF16(data []byte, order binary.ByteOrder) string {
	var text strings.Builder
	text.Grow(len(data) / 2)
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) && len(data) >= 4 {
			if pair := utf16.DecodeRune(r, rune(order.Uint16(data[2:]))); pair != utf8.RuneError {
				r, data = pair, data[2:]
			}
		}
		text.WriteRune(r)
	}
	return text.String()
}

func decodeUTF32(data []byte, order binary.ByteOrder) string {
	var text strings.Builder
	for ; len(data) >= 4; data = data[4:] {
		text.WriteRune(rune(order.Uint32(data)))
	}
	return text.String()
}

// windows1252 holds the characters 0x80 to 0x9F, where the code page differs from Latin-1.
var windows1252 = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ")

// decodeMixed decides line by line, as a UTF-8 file may hold a line that was pasted from a Windows-1252 one.
func decodeMixed(data []byte) string {
	var text strings.Builder
	text.Grow(len(data))
	for line := range bytes.Lines(bytes.TrimPrefix(data, []byte("\uFEFF"))) {
		if utf8.Valid(line) {
			text.Write(line)
			continue
		}
		for _, b := range line {
			if b >= 0x80 && b < 0xA0 {
				text.WriteRune(windows1252[b-0x80])
			} else {
				text.WriteRune(rune(b))
			}
		}
	}
	return text.String()
}
