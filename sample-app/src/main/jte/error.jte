@param dev.tenure.postbox.web.Page page
@param String field
@param String label
@if(page.invalid(field))
  <p class="error" id="${field}-error" role="alert">${label} ${page.problems().get(field)}.</p>
@endif
