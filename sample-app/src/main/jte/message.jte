@import dev.tenure.postbox.message.Message
@import dev.tenure.postbox.web.Page
@param Message message
<article class="card" id="message-${message.id()}">
  <h3><bdi>${message.from()}</bdi> <span>to</span> <bdi>${message.to()}</bdi></h3>
  <time datetime="${message.sentAt().toString()}">${Page.time(message)}</time>
  <p dir="auto">${message.text()}</p>
</article>
