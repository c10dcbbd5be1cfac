@param dev.tenure.servlet.Form<?> form
@param String field
@param String label
@for(String error : form.errors(field))
  <p class="error" id="${field}-error" role="alert">${label} ${error}.</p>
@endfor
