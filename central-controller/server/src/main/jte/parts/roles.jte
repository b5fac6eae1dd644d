@import org.jonaki.input.Spelling
@import org.jonaki.server.people.Role
@import org.jonaki.server.words.Words
@param Role chosen
@param Words w
<label>${w.say("people.role")}
  <select name="role">
    @for(var role : Role.values())
      <option value="${Spelling.word(role)}" selected="${role == chosen}">${w.of("role", role)}</option>
    @endfor
  </select>
</label>
