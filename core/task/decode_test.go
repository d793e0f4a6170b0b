package task

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
)

func inUTF16(text string, order binary.AppendByteOrder) (data []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

func inUTF32(text string, order binary.AppendByteOrder) (data []byte) {
	for _, r := range text {
		data = order.AppendUint32(data, uint32(r))
	}
	return data
}

// savedForms returns the ways to save a text that mark their encoding.
func savedForms(text string) map[string][]byte {
	marked := "\uFEFF" + text
	return map[string][]byte{
		"UTF-8 with a mark": []byte(marked),
		"CRLF":              []byte(strings.ReplaceAll(marked, "\n", "\r\n")),
		"UTF-16LE":          inUTF16(marked, binary.LittleEndian),
		"UTF-16BE and CRLF": inUTF16(strings.ReplaceAll(marked, "\n", "\r\n"), binary.BigEndian),
		"UTF-32LE":          inUTF32(marked, binary.LittleEndian),
		"UTF-32BE":          inUTF32(marked, binary.BigEndian),
	}
}

func TestDecode(t *testing.T) {
	const text = "costs(zoé,\t'5 €').\nlikes(zoé,tea).\nend."
	forms := savedForms(text)
	forms["UTF-8"] = []byte(text)
	forms["CR"] = []byte(strings.ReplaceAll(text, "\n", "\r"))
	forms["CRLF converted twice"] = []byte(strings.ReplaceAll(text, "\n", "\r\r\n"))
	forms["UTF-16LE with no mark"] = inUTF16(text, binary.LittleEndian)
	forms["UTF-16BE with no mark"] = inUTF16(text, binary.BigEndian)
	forms["Windows-1252"] = []byte(strings.NewReplacer("é", "\xe9", "€", "\x80").Replace(text))
	forms["one line of Windows-1252"] = []byte(strings.Replace(text, "likes(zoé", "likes(zo\xe9", 1))
	forms["joined files"] = []byte(strings.ReplaceAll(text, "\n", "\n\uFEFF"))
	forms["DOS"] = []byte(text + "\x1a")
	for name, data := range forms {
		if got := Decode(data); got != text {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

// Any bytes decode to clean text, which then comes back the same however it is saved.
func FuzzDecode(f *testing.F) {
	for _, data := range savedForms("p('é😀').\n") {
		f.Add(data)
	}
	f.Add([]byte("\xff\xfe\x00\xd8a"))
	f.Add([]byte("\u3000")) // in UTF-16BE its zero byte stands where UTF-16LE has them
	f.Add([]byte("a\n\uFEFF\uFEFFb\x1a\x1a"))
	f.Add([]byte("p(\x93a\x94).\r"))
	f.Fuzz(func(t *testing.T, data []byte) {
		text := Decode(data)
		if !utf8.ValidString(text) || strings.Contains(text, "\r") || strings.Contains("\n"+text, "\n\uFEFF") {
			t.Fatalf("got %q", text)
		}
		if strings.Contains(text, "\x00") {
			return // the loader refuses it
		}
		for name, saved := range savedForms(text) {
			if again := Decode(saved); again != text {
				t.Fatalf("%s: %q came back as %q", name, text, again)
			}
		}
	})
}
