CREATE TABLE IF NOT EXISTS message (
  id        BIGINT PRIMARY KEY,
  sender    VARCHAR NOT NULL,
  recipient VARCHAR NOT NULL,
  text      VARCHAR NOT NULL,
  sent_at   TIMESTAMP(3) WITH TIME ZONE NOT NULL
);
CREATE INDEX IF NOT EXISTS message_by_recipient ON message (recipient, id);

CREATE TABLE IF NOT EXISTS message_counter (last_id BIGINT NOT NULL);
INSERT INTO message_counter SELECT 0 WHERE NOT EXISTS (SELECT 1 FROM message_counter);
