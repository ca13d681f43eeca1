package org.understudy.service.archive;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.Objects;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.StreamUtils;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/** Writes the entries of a zip, a row at a time. */
final class ArchiveWriter implements AutoCloseable {
    private static final int ROWS_AT_ONCE = 500; // Bounds the heap.
    private static final int BUFFER = 1 << 16;
    private static final byte[] LINE_END = {'\n'};

    private final JsonMapper json;
    private final ObjectWriter lines;
    private final JdbcClient jdbc;
    private final long studyId;
    private final ZipOutputStream zip;
    private final OutputStream buffered;

    ArchiveWriter(JsonMapper json, JdbcClient jdbc, long studyId, OutputStream out) {
        this.json = json;
        lines = json.writer().with(StreamWriteFeature.USE_FAST_DOUBLE_WRITER);
        this.jdbc = jdbc;
        this.studyId = studyId;
        zip = new ZipOutputStream(new BufferedOutputStream(StreamUtils.nonClosing(out), BUFFER));
        zip.setLevel(Deflater.BEST_SPEED);
        buffered = new BufferedOutputStream(zip, BUFFER);
    }

    void file(String name, byte[] content) {
        begin(name);
        write(content);
    }

    void document(String name, Object value) {
        file(name, json.writerWithDefaultPrettyPrinter().writeValueAsBytes(value));
    }

    /** A line for each row of a query whose one parameter is the study's id. */
    void lines(String name, String sql, RowMapper<?> mapper) {
        begin(name);
        jdbc.sql(sql).param(studyId).withFetchSize(ROWS_AT_ONCE).query((RowCallbackHandler)
                row -> line(Objects.requireNonNull(mapper.mapRow(row, 0))));
    }

    /** Adds to the entry that was begun last. */
    void line(Object value) {
        write(lines.writeValueAsBytes(value));
        write(LINE_END);
    }

    static OffsetDateTime time(ResultSet row, String column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class);
    }

    @Override
    public void close() throws IOException {
        buffered.close();
    }

    void begin(String name) {
        try {
            buffered.flush();
            zip.putNextEntry(new ZipEntry(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void write(byte[] bytes) {
        try {
            buffered.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
