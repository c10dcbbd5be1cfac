@import dev.tenure.postbox.message.Message
@import java.time.ZoneOffset
@import java.time.format.DateTimeFormatter
@import java.util.Locale
@param Message message
!{var time = DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm 'UTC'", Locale.ENGLISH).withZone(ZoneOffset.UTC);}
<article class="card" id="message-${message.id()}">
  <h3><bdi>${message.from()}</bdi> <span>to</span> <bdi>${message.to()}</bdi></h3>
  <time datetime="${message.sentAt().toString()}">${time.format(message.sentAt())}</time>
  <p dir="auto">${message.text()}</p>
</article>
