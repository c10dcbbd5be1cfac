@import dev.tenure.postbox.message.Message
@import dev.tenure.servlet.Form
@import java.util.List
@param String root
@param Form<?> form
@param List<Message> messages
@param boolean hasOlder
@param boolean isNewest
@param String notice = ""
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Postbox</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${root}/style.css">
  @if(isNewest)
    <script type="module" src="${root}/live.js"></script>
  @endif
</head>
<body>
<header>
  <h1><a href="${root}/">Postbox</a></h1>
  <p>A small message service, built with Tenure</p>
</header>
<main>
  <section class="compose">
    <h2>New message</h2>
    @if(!notice.isEmpty())
      <p class="card notice" role="status">${notice}</p>
    @endif
    <form class="card" method="post" action="${root}/send">
      <label for="from">From</label>
      <input id="from" name="from" value="${form.text("from")}" dir="auto"
             aria-invalid="${String.valueOf(!form.errors("from").isEmpty())}" aria-describedby="from-error">
      @template.error(form = form, field = "from", label = "From")

      <label for="to">To</label>
      <input id="to" name="to" value="${form.text("to")}" dir="auto"
             aria-invalid="${String.valueOf(!form.errors("to").isEmpty())}" aria-describedby="to-error">
      @template.error(form = form, field = "to", label = "To")

      <label for="text">Text</label>
      <%-- A browser drops the first line break in a textarea: this one, not the user's. --%>
      <textarea id="text" name="text" rows="5" dir="auto"
                aria-invalid="${String.valueOf(!form.errors("text").isEmpty())}" aria-describedby="text-error">
${form.text("text")}</textarea>
      @template.error(form = form, field = "text", label = "Text")

      <button type="submit">Send</button>
    </form>
  </section>

  <section>
    <h2>Messages</h2>
    <div id="messages" aria-live="polite" data-live="${root}/live" data-after="${messages.isEmpty() ? 0 : messages.get(0).id()}">
      @for(Message message : messages)
        @template.message(message = message)
      @else
        <div class="empty">
          <strong>${isNewest ? "No messages yet" : "No older messages"}</strong>
          <p>Send one with the form, and it will appear here.</p>
        </div>
      @endfor
    </div>
    <nav>
      @if(!isNewest)
        <a href="${root}/">Newest messages</a>
      @endif
      @if(hasOlder)
        <a href="${root}/?before=${messages.get(messages.size() - 1).id()}">Older messages</a>
      @endif
    </nav>
  </section>
</main>
</body>
</html>
