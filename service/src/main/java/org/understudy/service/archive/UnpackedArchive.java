package org.understudy.service.archive;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.web.TempFile;

/** An uploaded zip, unpacked end to end into one temporary file. An entry's name is only ever a key in a map. */
final class UnpackedArchive {
    private static final int CHUNK = 1 << 16;
    private static final int MAX_NAME = 100; // Longer than any name in the format.
    private static final int MAX_DOCUMENT = 16 << 20; // Each is held on the heap.

    private record Span(long start, long length) {}

    private final TempFile file;
    private final Map<String, Span> entries = new HashMap<>();

    UnpackedArchive(InputStream upload, TempFile file, ArchiveLimits limits) {
        this.file = file;
        InputStream bounded = new BufferedInputStream(new Bounded(upload, limits), CHUNK);
        // Read as a stream, which checks every CRC and never loads a directory whose size the upload decides.
        try (ZipInputStream zip = new ZipInputStream(bounded, StandardCharsets.ISO_8859_1)) {
            int count = 0;
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (++count > limits.maxEntries()) {
                    throw overLimit("has more than " + limits.maxEntries() + " entries", "max-entries");
                }
                Span span = unpack(zip, limits.maxUnpackedSize().toBytes());
                if (entry.getName().length() <= MAX_NAME && entries.put(entry.getName(), span) != null) {
                    throw damaged("it has two entries named " + Quoted.of(entry.getName()));
                }
            }
            bounded.transferTo(OutputStream.nullOutputStream());
        } catch (IOException | IllegalArgumentException e) {
            throw damaged("it cannot be unpacked to its end (" + Quoted.of(e.getMessage()) + ")");
        }
        if (!entries.containsKey(ArchiveFormat.MANIFEST)) {
            throw ApiException.badRequest("The file is not a zip with a " + ArchiveFormat.MANIFEST
                    + ". Use a study's archive just as it was exported.");
        }
    }

    static ApiException damaged(String how) {
        return ApiException.badRequest("The archive is damaged: " + how + (how.endsWith(".") ? "" : ".")
                + " Nothing was imported. Export the study again.");
    }

    static ApiException tooLarge(ArchiveLimits limits) {
        return overLimit("is larger than " + limits.maxSize().toBytes() + " bytes", "max-size");
    }

    static ApiException overLimit(String how, String setting) {
        return ApiException.tooLarge(
                "The archive " + how + ". Ask the administrator to raise understudy.archives." + setting + ".");
    }

    boolean has(String name) {
        return entries.containsKey(name);
    }

    long size(String name) {
        return span(name).length();
    }

    /** An entry whose size the caller has checked. */
    byte[] bytes(String name) {
        byte[] bytes = new byte[Math.toIntExact(size(name))];
        file.read(span(name).start(), bytes, bytes.length);
        return bytes;
    }

    byte[] document(String name) {
        checkDocument(name, size(name));
        return bytes(name);
    }

    /** Hands over each line that is not empty, with its place. */
    void forEachLine(String name, BiConsumer<byte[], String> action) {
        Span span = span(name);
        byte[] chunk = new byte[CHUNK];
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        long number = 1;
        for (long done = 0; done < span.length(); done += CHUNK) {
            int length = (int) Math.min(CHUNK, span.length() - done);
            file.read(span.start() + done, chunk, length);
            int start = 0;
            for (int at = 0; at < length; at++) {
                if (chunk[at] == '\n') {
                    line.write(chunk, start, at - start);
                    start = at + 1;
                    emit(line, name, number++, action);
                }
            }
            line.write(chunk, start, length - start);
            checkDocument(name + " line " + number, line.size());
        }
        emit(line, name, number, action);
    }

    private static void emit(ByteArrayOutputStream line, String name, long number, BiConsumer<byte[], String> action) {
        if (line.size() > 0) {
            action.accept(line.toByteArray(), name + " line " + number);
            line.reset();
        }
    }

    private static void checkDocument(String place, long size) {
        if (size > MAX_DOCUMENT) {
            throw damaged(place + " is longer than " + MAX_DOCUMENT + " bytes");
        }
    }

    private Span span(String name) {
        Span span = entries.get(name);
        if (span == null) {
            throw damaged("it has no entry " + name);
        }
        return span;
    }

    private Span unpack(InputStream entry, long maxUnpacked) throws IOException {
        long start = file.size();
        for (byte[] chunk = entry.readNBytes(CHUNK); chunk.length > 0; chunk = entry.readNBytes(CHUNK)) {
            if (file.size() + chunk.length > maxUnpacked) {
                throw overLimit("unpacks to more than " + maxUnpacked + " bytes", "max-unpacked-size");
            }
            file.write(chunk, 0, chunk.length);
        }
        return new Span(start, file.size() - start);
    }

    private static final class Bounded extends InputStream {
        private final InputStream upload;
        private final ArchiveLimits limits;
        private long count;

        Bounded(InputStream upload, ArchiveLimits limits) {
            this.upload = upload;
            this.limits = limits;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = upload.read(buffer, offset, length);
            count += Math.max(0, read);
            if (count > limits.maxSize().toBytes()) {
                throw tooLarge(limits);
            }
            return read;
        }
    }
}
