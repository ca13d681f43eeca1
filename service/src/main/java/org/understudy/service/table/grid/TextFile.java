package org.understudy.service.table.grid;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.TableLimits;

/**
 * A file that is known to be text from its first byte to its last.
 *
 * @param strayBytes whether it is UTF-8 with some bytes that are not
 */
record TextFile(Path path, Charset charset, int markLength, boolean strayBytes, List<String> warnings) {
    private static final int ZERO_RATIO = 8; // UTF-16 has over 1/8 zero bytes, 8 times more on one side.

    // UTF-32LE's mark starts with UTF-16LE's, so it comes first.
    private static final List<Charset> MARKED = Stream.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
            .map(Charset::forName)
            .toList();
    private static final int BUFFER = 1 << 16;

    /** The first line that cannot be decoded, or zero, and the characters beyond ASCII in the lines before it. */
    private record Scan(long badLine, long beyondAscii) {}

    static TextFile of(Path path, byte[] start, @Nullable String encoding, TableLimits limits) throws IOException {
        Charset named = encoding == null ? null : named(encoding);
        TextFile file = marked(path, start);
        if (file == null) {
            Charset wide = unmarkedUtf16(start);
            boolean orderUnknown = named == null || named.equals(StandardCharsets.UTF_16);
            Charset charset = wide != null && orderUnknown ? wide : named;
            file = new TextFile(path, charset == null ? StandardCharsets.UTF_8 : charset, 0, false, List.of());
        }
        FileSignatures.refuseOtherText(file.decode(start));
        Scan scan = file.scan(file.charset().newDecoder(), limits);
        if (scan.badLine() == 0) {
            return file;
        }
        if (file.charset().equals(StandardCharsets.UTF_8) && named == null) {
            return file.notAllUtf8(scan, limits);
        }
        throw undecodable(scan.badLine(), file.charset());
    }

    String decode(byte[] start) {
        return new String(start, markLength, start.length - markLength, charset);
    }

    Reader open() {
        try {
            InputStream in = Files.newInputStream(path);
            in.skipNBytes(markLength);
            return strayBytes ? new InputStreamReader(in, new StrayByteDecoder()) : new InputStreamReader(in, charset);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Text in a code page is seldom valid UTF-8 by chance, so valid characters tell a stray byte from such a file. */
    private TextFile notAllUtf8(Scan strict, TableLimits limits) throws IOException {
        String line = "line " + strict.badLine();
        StrayByteDecoder decoder = new StrayByteDecoder();
        long valid = scan(decoder, limits).beyondAscii() - decoder.strays();
        if (markLength == 0 && strict.beyondAscii() == 0 && valid < decoder.strays()) {
            Charset western = StrayByteDecoder.WESTERN;
            long badLine = scan(western.newDecoder(), limits).badLine();
            if (badLine == 0) {
                String warning = line + " is not UTF-8, so the file was read as windows-1252. If names or "
                        + "text look wrong, set `encoding`, for example to windows-1250 or windows-1251.";
                return new TextFile(path, western, 0, false, List.of(warning));
            }
            if (decoder.strays() > 1) {
                throw undecodable(badLine, western);
            }
        }
        String warning = line
                + (decoder.strays() > 1
                        ? " has the first of " + decoder.strays() + " bytes that are"
                        : " has a byte that is")
                + " not UTF-8. Such bytes were read as windows-1252, and the rest as UTF-8. Check the text there, "
                + "or set `encoding`.";
        return new TextFile(path, charset, markLength, true, List.of(warning));
    }

    private static ApiException undecodable(long line, Charset charset) {
        return ApiException.badRequest("line " + line + " is not " + charset + " text. Set `encoding` to "
                + "the file's character set, or save it as \"CSV UTF-8\".");
    }

    private static Charset named(String encoding) {
        try {
            return Charset.forName(encoding.strip());
        } catch (IllegalArgumentException e) {
            throw ApiException.badRequest("encoding: " + Quoted.of(encoding)
                    + " is not a known character set. Use a name such as UTF-8, UTF-16LE or windows-1252.");
        }
    }

    private static @Nullable TextFile marked(Path path, byte[] start) {
        for (Charset charset : MARKED) {
            byte[] mark = "\ufeff".getBytes(charset);
            if (FileSignatures.latin(start).startsWith(FileSignatures.latin(mark))) {
                return new TextFile(path, charset, mark.length, false, List.of());
            }
        }
        return null;
    }

    /** Digits, separators and line ends all have a zero byte in UTF-16, always on the same side. */
    private static @Nullable Charset unmarkedUtf16(byte[] start) {
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        int most = Math.max(zeros[0], zeros[1]);
        if (most * ZERO_RATIO <= start.length || Math.min(zeros[0], zeros[1]) * ZERO_RATIO > most) {
            return null;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    /** Counts the lines on the way, so that too many are refused before any is parsed. */
    private Scan scan(CharsetDecoder decoder, TableLimits limits) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
        char[] text = new char[2 * BUFFER];
        long lineEnds = 0;
        long beyondAscii = 0;
        long inEarlierLines = 0;
        char previous = 0;
        try (SeekableByteChannel in = Files.newByteChannel(path)) {
            boolean atEnd = false;
            while (!atEnd) {
                atEnd = in.read(bytes) < 0;
                CharBuffer decoded = CharBuffer.wrap(text);
                CoderResult result = decoder.decode(bytes.flip(), decoded, atEnd);
                bytes.compact();
                int length = decoded.position();
                for (int i = 0; i < length; i++) {
                    char c = text[i];
                    if (c <= '\r' && (c == '\r' || (c == '\n' && previous != '\r'))) {
                        lineEnds++;
                        inEarlierLines = beyondAscii;
                    }
                    beyondAscii += c > Byte.MAX_VALUE ? 1 : 0;
                    previous = c;
                }
                // The header is no row.
                limits.checkRows(lineEnds - 1);
                if (result.isError()) {
                    return new Scan(lineEnds + 1, inEarlierLines);
                }
            }
        }
        return new Scan(0, beyondAscii);
    }
}
