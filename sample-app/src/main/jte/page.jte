@import dev.tenure.postbox.message.Message
@import dev.tenure.postbox.web.Page
@param Page page
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Postbox</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${page.root()}/style.css">
  @if(page.isNewest())
    <script type="module" src="${page.root()}/live.js"></script>
  @endif
</head>
<body>
<header>
  <h1><a href="${page.root()}/">Postbox</a></h1>
  <p>A small message service, built with Tenure</p>
</header>
<main>
  <section class="compose">
    <h2>New message</h2>
    <form class="card" method="post" action="${page.root()}/send">
      <label for="from">From</label>
      <input id="from" name="from" value="${page.draft().from()}" dir="auto"
             aria-invalid="${String.valueOf(page.invalid("from"))}" aria-describedby="from-error">
      @template.error(page = page, field = "from", label = "From")

      <label for="to">To</label>
      <input id="to" name="to" value="${page.draft().to()}" dir="auto"
             aria-invalid="${String.valueOf(page.invalid("to"))}" aria-describedby="to-error">
      @template.error(page = page, field = "to", label = "To")

      <label for="text">Text</label>
      <%-- A browser drops the first line break in a textarea: this one, not the user's. --%>
      <textarea id="text" name="text" rows="5" dir="auto"
                aria-invalid="${String.valueOf(page.invalid("text"))}" aria-describedby="text-error">
${page.draft().text()}</textarea>
      @template.error(page = page, field = "text", label = "Text")

      <button type="submit">Send</button>
    </form>
  </section>

  <section>
    <h2>Messages</h2>
    <div id="messages" aria-live="polite" data-live="${page.root()}/live" data-after="${page.newestId()}">
      @for(Message message : page.messages())
        @template.message(message = message)
      @else
        <div class="empty">
          <strong>${page.isNewest() ? "No messages yet" : "No older messages"}</strong>
          <p>Send one with the form, and it will appear here.</p>
        </div>
      @endfor
    </div>
    <nav>
      @if(!page.isNewest())
        <a href="${page.root()}/">Newest messages</a>
      @endif
      @if(page.hasOlder())
        <a href="${page.root()}/?before=${page.messages().get(page.messages().size() - 1).id()}">Older messages</a>
      @endif
    </nav>
  </section>
</main>
</body>
</html>
