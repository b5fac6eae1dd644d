@import org.jonaki.input.Spelling
@import org.jonaki.server.auth.UserRole
@import org.jonaki.server.i18n.Localizer
@param UserRole chosen
@param Localizer i18n
<label>${i18n.text("people.role")}
  <select name="role">
    @for(var role : UserRole.values())
      <option value="${Spelling.word(role)}" selected="${role == chosen}">${i18n.constant("role", role)}</option>
    @endfor
  </select>
</label>
