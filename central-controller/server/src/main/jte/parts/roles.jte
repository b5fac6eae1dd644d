@import org.jonaki.input.Spelling
@import org.jonaki.server.auth.UserRole
@import org.jonaki.server.i18n.Localizer
@param UserRole chosen
@param Localizer w
<label>${w.text("people.role")}
  <select name="role">
    @for(var role : UserRole.values())
      <option value="${Spelling.word(role)}" selected="${role == chosen}">${w.constant("role", role)}</option>
    @endfor
  </select>
</label>
